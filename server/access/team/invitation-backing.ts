// An invitation is only as good as its sender's right to send it today.
import { AuditLog, recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { Memberships, type Organization } from '../../orgs/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { getRole, refOf } from './roles.ts';
import { type Invitation, Invitations } from './tables.ts';

/** The audit log, which is permanent, says who sent it. The operator is no member, and may grant anything. */
export async function isBacked(app: App, org: Organization, invitation: Invitation): Promise<boolean> {
  const sent = await app.db.findOne(
    AuditLog,
    {
      orgId: org.id,
      createdAt: { $gte: invitation.createdAt },
      action: 'staff.invited',
      subjectId: invitation.id,
    },
    { orderBy: { createdAt: 'asc' } },
  );
  if (!sent) return false;
  if (!sent.actorId) return true;
  const sender = await app.db.findOne(Memberships, { orgId: org.id, userId: sent.actorId });
  if (!sender) return false;
  const held = (await getRole(app, org, refOf(sender))).permissions;
  const granted = (await getRole(app, org, refOf(invitation))).permissions;
  return held.includes('staff.manage') && granted.every((permission) => held.includes(permission));
}

/** After a change to members or roles. They are deleted, so that giving the right back does not revive a link. */
export async function revokeUnbacked(tx: Transaction, { org, actor }: Caller): Promise<void> {
  for (const invitation of await tx.db.find(Invitations, { orgId: org.id })) {
    if (await isBacked(tx, org, invitation)) continue;
    const { id, email } = invitation;
    await tx.db.nativeDelete(Invitations, { orgId: org.id, id });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'staff.invitation_revoked', subjectId: id, details: { name: email } },
    ]);
  }
}
