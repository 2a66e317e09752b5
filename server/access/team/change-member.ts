import { unassignItemsOf } from '../../notifications/attention/assign-attention.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { setMemberRole, removeMember } from '../../orgs/members.ts';
import type { Caller } from '../../orgs/org.ts';
import { Memberships } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { revokeUnbacked } from './invitation-backing.ts';
import { assertWithinOwn, getRole, lockTeam, roleOfUser, storedAs } from './roles.ts';

/** Gives a member another role, or with null removes them. It takes effect on their next request. */
export function changeMember(app: App, caller: Caller, userId: string, ref: string | null): Promise<void> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    assertWithinOwn(caller, await roleOfUser(tx, org, userId));
    const role = ref === null ? null : await getRole(tx, org, ref);
    const member = { orgId: org.id, userId };
    if (role) {
      assertWithinOwn(caller, role);
      await setMemberRole(tx, member, storedAs(role.id));
    } else {
      await removeMember(tx, member);
      await unassignItemsOf(tx, member);
    }
    if ((await tx.db.count(Memberships, { orgId: org.id, role: 'admin' })) === 0) {
      throw new AppError('conflict', 'This is the last admin. Make someone else an admin first.');
    }

    const { name } = await queryOne<{ name: string }>(
      tx.db,
      sql`select name from staff_users where id = ${userId}`,
    );
    const action = role ? 'staff.role_changed' : 'staff.removed';
    await recordAudit(tx, [
      { orgId: org.id, actor, action, subjectId: userId, details: { name, roleName: role?.name } },
    ]);
    await revokeUnbacked(tx, caller);
  });
}
