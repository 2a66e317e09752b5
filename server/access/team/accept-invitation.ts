import type { InvitationAcceptance, InvitationView } from '../../../shared/access/team-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { addMember } from '../../orgs/members.ts';
import { getOrg } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { readLink } from '../../platform/signed-links.ts';
import { findOrCreateUser, setPassword } from '../staff/users.ts';
import { isBacked } from './invitation-backing.ts';
import { expiryOf } from './invitations.ts';
import { getRole, lockTeam, refOf } from './roles.ts';
import { type Invitation, Invitations } from './tables.ts';

async function findInvitation(
  app: App,
  token: string,
): Promise<{ invitation: Invitation; org: Organization }> {
  const link = readLink(app, 'invite', token);
  const invitation = link && (await app.db.findOne(Invitations, { id: link.subject }));
  const org = invitation && (await getOrg(app, invitation.orgId));
  if (
    !invitation ||
    !org ||
    expiryOf(invitation) <= app.clock.now() ||
    !(await isBacked(app, org, invitation))
  ) {
    throw new AppError(
      'not_found',
      'This invitation has been used, withdrawn or has expired. Ask for a new one.',
    );
  }
  return { invitation, org };
}

export async function viewInvitation(app: App, token: string): Promise<InvitationView> {
  const { invitation, org } = await findInvitation(app, token);
  const { email } = invitation;
  const accounts = await query(
    app.db,
    sql`select from staff_credentials c join staff_users u on u.id = c.user_id where u.email = ${email}`,
  );
  const { name: roleName } = await getRole(app, org, refOf(invitation));
  return { orgId: org.id, orgName: org.name, email, roleName, hasAccount: accounts.length > 0 };
}

/** It never changes the password of someone who has one, or an invitation would be a way into their other organizations. */
export async function acceptInvitation(
  app: App,
  { token, name, password }: InvitationAcceptance,
): Promise<void> {
  const { org } = await findInvitation(app, token);
  await inTransaction(app, async (tx) => {
    await lockTeam(tx, org);
    const { id, email, role, roleId } = (await findInvitation(tx, token)).invitation;
    const user = await findOrCreateUser(tx, { email, name: name ?? email });
    if (!user.hasPassword) {
      refuseProblems({
        name: name ? undefined : 'Enter your name.',
        password: password ? undefined : 'Choose a password.',
      });
      await setPassword(tx, user.id, password ?? '');
    }
    await tx.db.nativeDelete(Invitations, { orgId: org.id, id });
    await addMember(tx, { orgId: org.id, userId: user.id }, { role, roleId }, tx.clock.now());
    await recordAudit(tx, [
      { orgId: org.id, actor: { type: 'staff', id: user.id }, action: 'staff.joined', subjectId: user.id },
    ]);
  });
}
