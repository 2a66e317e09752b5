import type { RoleView } from '../../../../shared/access/team-schemas.ts';
import type { Outputs } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';

export type Team = Outputs['team']['get'];

export function roleName({ roles }: Team, id: string): string | undefined {
  return roles.find((role) => role.id === id)?.name;
}

/** No one gives out, or takes away, more than they hold themselves. */
export function useManageableRoles({ roles }: Team): RoleView[] {
  const can = useCan();
  return roles.filter(({ permissions }) => permissions.every(can));
}
