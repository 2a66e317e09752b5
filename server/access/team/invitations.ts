import type { InvitationDraft } from '../../../shared/access/team-schemas.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { after, DAY_MS, HOUR_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { isWithinLimit, type RateLimit } from '../../platform/rate-limit.ts';
import { INVITATION_DAYS } from '../../platform/signed-links.ts';
import { assertWithinOwn, getRole, lockTeam, storedAs } from './roles.ts';
import { type Invitation, Invitations } from './tables.ts';

const INVITES: RateLimit = { name: 'invitations', most: 100, windowMs: HOUR_MS };

export function expiryOf({ createdAt }: Invitation): Date {
  return after(createdAt, INVITATION_DAYS * DAY_MS);
}

/** Inviting an address again replaces its invitation, and the earlier link stops working. */
export async function invite(app: App, caller: Caller, { email, role: ref }: InvitationDraft): Promise<void> {
  const { org, actor } = caller;
  if (!(await isWithinLimit(app, INVITES, org.id))) {
    throw new AppError('rate_limited', `At most ${INVITES.most} invitations can be sent in an hour.`);
  }
  await inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    const role = await getRole(tx, org, ref);
    assertWithinOwn(caller, role);
    const members = await query(
      tx.db,
      sql`select from memberships m join staff_users u on u.id = m.user_id where m.org_id = ${org.id} and u.email = ${email}`,
    );
    if (members.length > 0) refuseProblems({ email: 'This person is on the staff already.' });

    const id = newId();
    await tx.db.nativeDelete(Invitations, { orgId: org.id, email });
    await insertRows(tx.db, Invitations, [
      { id, orgId: org.id, email, ...storedAs(ref), createdAt: tx.clock.now() },
    ]);
    await queueEmails(tx, [
      {
        orgId: org.id,
        to: email,
        dedupeKey: `invitation:${id}`,
        message: { kind: 'invitation', invitationId: id, roleName: role.name },
      },
    ]);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'staff.invited',
        subjectId: id,
        details: { name: email, roleName: role.name },
      },
    ]);
  });
}

export function revokeInvitation(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    const invitation = await tx.db.findOne(Invitations, { orgId: org.id, id });
    if (!invitation) throw new AppError('not_found', 'That invitation does not exist.');
    await tx.db.nativeDelete(Invitations, { orgId: org.id, id });
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'staff.invitation_revoked',
        subjectId: id,
        details: { name: invitation.email },
      },
    ]);
  });
}
