import { BUILT_IN_ROLES } from '../../../shared/access/permissions.ts';
import type { RoleDraft } from '../../../shared/access/team-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { Memberships } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { revokeUnbacked } from './invitation-backing.ts';
import { assertWithinOwn, getRole, lockTeam } from './roles.ts';
import { Invitations, Roles } from './tables.ts';

export function saveRole(app: App, caller: Caller, draft: RoleDraft): Promise<{ id: string }> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    assertWithinOwn(caller, draft);
    if (draft.id) assertWithinOwn(caller, await getRole(tx, org, draft.id));

    const role = {
      id: draft.id ?? newId(),
      orgId: org.id,
      name: draft.name,
      permissions: [...new Set(draft.permissions)],
    };
    const others = [
      ...Object.values(BUILT_IN_ROLES),
      ...(await tx.db.find(Roles, { orgId: org.id, id: { $ne: role.id } })),
    ];
    if (others.some(({ name }) => name.toLowerCase() === role.name.toLowerCase())) {
      refuseProblems({ name: `There is already a role named “${role.name}”.` });
    }
    await (draft.id ? updateRows(tx.db, Roles, [role]) : insertRows(tx.db, Roles, [role]));
    const details = { name: role.name, permissions: role.permissions };
    await recordAudit(tx, [{ orgId: org.id, actor, action: 'role.saved', subjectId: role.id, details }]);
    await revokeUnbacked(tx, caller);
    return role;
  });
}

export function deleteRole(app: App, caller: Caller, id: string): Promise<void> {
  const { org, actor } = caller;
  return inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    const role = await getRole(tx, org, id);
    assertWithinOwn(caller, role);
    const using = { orgId: org.id, roleId: id };
    if ((await tx.db.count(Memberships, using)) + (await tx.db.count(Invitations, using)) > 0) {
      throw new AppError(
        'conflict',
        'Someone has this role, or is invited with it. Give them another first.',
      );
    }
    await tx.db.nativeDelete(Roles, { orgId: org.id, id });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'role.deleted', subjectId: id, details: { name: role.name } },
    ]);
  });
}
