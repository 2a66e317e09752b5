import { BUILT_IN_ROLES } from '../../../shared/access/permissions.ts';
import type { TeamView } from '../../../shared/access/team-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { expiryOf } from './invitations.ts';
import { refOf } from './roles.ts';
import { Invitations, Roles } from './tables.ts';

export function listMembers({ db }: App, { org }: Caller): Promise<TeamView['members']> {
  return query(
    db,
    sql`select u.id as user_id, u.name, u.email, coalesce(m.role_id::text, m.role) as role
        from memberships m join staff_users u on u.id = m.user_id where m.org_id = ${org.id} order by lower(u.name), u.id`,
  );
}

export async function viewTeam(app: App, caller: Caller): Promise<TeamView> {
  const owned = { orgId: caller.org.id };
  const invitations = await app.db.find(Invitations, owned, { orderBy: { email: 'asc' } });
  const custom = await app.db.find(Roles, owned, { orderBy: { id: 'asc' } });
  return {
    members: await listMembers(app, caller),
    invitations: invitations.map((each) => ({ ...each, role: refOf(each), expiresAt: expiryOf(each) })),
    roles: [
      ...Object.entries(BUILT_IN_ROLES).map(([id, role]) => ({ ...role, id, isBuiltIn: true })),
      ...custom.map((role) => ({ ...role, isBuiltIn: false })),
    ],
  };
}
