import { BUILT_IN_ROLES, isBuiltInRole, type Permission } from '../../../shared/access/permissions.ts';
import type { RoleView } from '../../../shared/access/team-schemas.ts';
import { type Caller, isPermitted } from '../../orgs/org.ts';
import { Memberships, type Organization } from '../../orgs/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { type Invitation, Roles } from './tables.ts';

/** How a membership or an invitation stores its role. */
type StoredRole = Pick<Invitation, 'role' | 'roleId'>;

export function refOf({ role, roleId }: StoredRole): string {
  return roleId ?? role;
}

export function storedAs(ref: string): StoredRole {
  return isBuiltInRole(ref) ? { role: ref, roleId: null } : { role: 'custom', roleId: ref };
}

export async function getRole({ db }: App, org: Organization, ref: string): Promise<RoleView> {
  if (isBuiltInRole(ref)) return { ...BUILT_IN_ROLES[ref], id: ref, isBuiltIn: true };
  const role = await db.findOne(Roles, { orgId: org.id, id: ref });
  if (!role) throw new AppError('not_found', 'That role does not exist.');
  return { ...role, isBuiltIn: false };
}

export async function roleOfUser(app: App, org: Organization, userId: string): Promise<RoleView> {
  const membership = await app.db.findOne(Memberships, { orgId: org.id, userId });
  if (!membership) throw new AppError('not_found', 'That person is not on the staff.');
  return getRole(app, org, refOf(membership));
}

/** No one gives out, or takes away, more than they hold themselves. */
export function assertWithinOwn(
  caller: Caller,
  { permissions }: { permissions: readonly Permission[] },
): void {
  if (permissions.every((permission) => isPermitted(caller, permission))) return;
  throw new AppError(
    'forbidden',
    'That role has permissions that yours does not, so only someone who has them can do this.',
  );
}

/** One change to the team at a time, so that two admins cannot each remove the other. */
export async function lockTeam({ db }: Transaction, org: Organization): Promise<void> {
  await query(db, sql`select pg_advisory_xact_lock(hashtext(${`team ${org.id}`}))`);
}
