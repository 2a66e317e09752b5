import { createHash, randomBytes } from 'node:crypto';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { Memberships } from '../../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { after, DAY_MS, systemClock } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { newId } from '../../platform/ids.ts';

export const FIRST_PASSWORD_LINK_DAYS = 7;

function passwordUrl({ config }: App, token: string): string {
  return `${config.frontendUrl}/set-password/${token}`;
}

/** A one-time link at which a new user chooses a password. It is a Better Auth reset token with a longer life. */
export async function createPasswordLink(tx: Transaction, userId: string): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  const identifier = createHash('sha256').update(`reset-password:${token}`).digest('base64url');
  // Better Auth compares with real time, whatever the application's clock says.
  const expiresAt = after(systemClock.now(), FIRST_PASSWORD_LINK_DAYS * DAY_MS);
  await query(
    tx.db,
    sql`insert into staff_verifications (identifier, value, expires_at) values (${identifier}, ${userId}, ${expiresAt})`,
  );
  return passwordUrl(tx, token);
}

export function sendPasswordReset(
  app: App,
  user: { id: string; email: string },
  token: string,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const membership = await tx.db.findOne(Memberships, { userId: user.id }, { orderBy: { id: 'asc' } });
    if (!membership) return;
    const { orgId } = membership;
    const encryptedUrl = tx.secrets.encrypt(passwordUrl(tx, token), orgId);
    await queueEmails(tx, [
      {
        orgId,
        to: user.email,
        dedupeKey: `password_reset:${newId()}`,
        message: { kind: 'password_reset', encryptedUrl },
      },
    ]);
  });
}
