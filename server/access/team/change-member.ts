import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { Memberships } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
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
      await tx.db.nativeUpdate(Memberships, member, storedAs(role.id));
    } else {
      await tx.db.nativeDelete(Memberships, member);
      await query(
        tx.db,
        sql`update attention_items set assignee_id = null where org_id = ${org.id} and assignee_id = ${userId}`,
      );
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
