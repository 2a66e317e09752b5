import type { Permission } from '../../../shared/access/permissions.ts';
import { useSession } from './session.ts';

/** For hiding what the role does not allow. The server is what refuses it. */
export function useCan(): (permission: Permission) => boolean {
  const { permissions } = useSession().role;
  return (permission) => permissions.includes(permission);
}
