import { type BuiltInRole, isBuiltInRole, PERMISSIONS } from '../../../../shared/access/permissions.ts';
import type { RoleView } from '../../../../shared/access/team-schemas.ts';

const BUILT_IN: Record<BuiltInRole, string> = {
  admin: 'Everything, including forms, settings and the team.',
  finance:
    'Works with plans, payments and people. Cannot change forms, settings or the team, or erase anyone.',
  viewer: 'Sees plans, people and reports. Changes nothing.',
};

export function describeRole({ id, permissions }: RoleView): string {
  return isBuiltInRole(id)
    ? BUILT_IN[id]
    : `A custom role with ${permissions.length} of the ${PERMISSIONS.length} permissions.`;
}
