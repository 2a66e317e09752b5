import pMap from 'p-map';
import { NIL } from 'uuid';
import { holdReason } from '../../orgs/installation/hold.ts';
import { getOrg, publicOrgOf } from '../../orgs/org.ts';
import { portalLinkFor } from '../../people/portal-link.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { after, HOUR_MS, MINUTE_MS } from '../../platform/clock.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { messageOf } from '../../platform/errors.ts';
import { type Attachment, type Delivery, type Smtp, SMTP_CONNECTIONS } from '../../platform/smtp.ts';
import { attachmentsOf } from './attachments.ts';
import { letterContextOf } from './letter.ts';
import { lockNextEmail } from './lock-next-email.ts';
import { recordSentReceipt } from './record-sent-receipt.ts';
import { type RenderedLetter, renderLetter } from './render-letter.ts';
import { type Email, Emails } from './tables.ts';
import { writeLetter } from './write-letter.ts';

/**
 * The waits between tries of an e-mail that the mail server defers. If the try after the last wait is deferred too, the
 * e-mail has failed.
 */
const RETRY_WAITS_MS = [MINUTE_MS, 10 * MINUTE_MS, HOUR_MS, 6 * HOUR_MS, 24 * HOUR_MS];

/** Sends mail until none is due or the mail server is unavailable. Any number of processes can do so at once. */
export async function sendQueuedEmails(app: App): Promise<{ sent: number; waiting: number }> {
  let sent = 0;
  const { smtp } = app;
  if (smtp && !(await holdReason(app))) {
    const drain = async (): Promise<void> => {
      let lastOrgId: string = NIL;
      while (!app.stopping.aborted) {
        const result = await inTransaction(app, (tx) => sendNext(tx, smtp, lastOrgId));
        if (!result || result.kind === 'server_away') return;
        if (result.kind === 'sent') sent += 1;
        app.progress?.('E-mails sent', sent);
        lastOrgId = result.orgId;
      }
    };
    await pMap(Array.from({ length: SMTP_CONNECTIONS }), drain, { stopOnError: false });
  }
  return { sent, waiting: await app.db.count(Emails, { status: 'queued' }) };
}

/**
 * The e-mail's row stays locked during the SMTP call, so no other process sends it, and a crash releases it at once.
 */
async function sendNext(
  tx: Transaction,
  smtp: Smtp,
  lastOrgId: string,
): Promise<(Delivery & { orgId: string }) | null> {
  // Organizations take turns, so that a thousand receipts from one do not delay a password reset from another.
  const inTurn = async (which: Sql): Promise<Email | undefined> =>
    (await lockNextEmail(tx, sql`${which} and waiting.org_id > ${lastOrgId}`)) ?? lockNextEmail(tx, which);
  // Giving statements go last, because they are queued by the thousand and no one is waiting at a screen for one.
  const email =
    (await inTurn(sql`waiting.kind <> 'statement'`)) ?? (await inTurn(sql`waiting.kind = 'statement'`));
  return email ? { ...(await sendLocked(tx, smtp, email)), orgId: email.orgId } : null;
}

/** Tries one e-mail whose row the caller has locked, and stores how it went. */
export async function sendLocked(tx: Transaction, smtp: Smtp, email: Email): Promise<Delivery> {
  const delivery = await deliver(tx, smtp, email);
  if (delivery.kind === 'sent') await recordSentReceipt(tx, email);
  else tx.log.warn({ emailId: email.id, ...delivery }, 'An e-mail was not sent');
  await updateRows(tx.db, Emails, [
    { id: email.id, orgId: email.orgId, ...changesAfter(email, delivery, tx.clock.now()) },
  ]);
  return delivery;
}

async function deliver(app: App, smtp: Smtp, email: Email): Promise<Delivery> {
  const org = await getOrg(app, email.orgId);
  const context = letterContextOf(app, org, await portalLinkFor(app, org, email.recipient));
  let letter: RenderedLetter;
  let attachments: Attachment[];
  try {
    letter = await renderLetter(writeLetter(email.message, context), publicOrgOf(app, org));
    attachments = await attachmentsOf(app, org, email.message);
  } catch (error) {
    // Reject an e-mail that cannot be rendered, so that it does not block the rest of the queue.
    return { kind: 'rejected', error: messageOf(error) };
  }
  const { mailFrom, frontendUrl } = app.config;
  return smtp.deliver(
    {
      from: { name: org.name, address: mailFrom },
      to: email.recipient,
      replyTo: org.contactEmail,
      // The id is the same on every try, so that mail programs drop the duplicate if a crash makes us send the e-mail
      // again.
      messageId: `<${email.id}@${new URL(frontendUrl).hostname}>`,
      date: app.clock.now(),
    },
    { ...letter, attachments },
  );
}

function changesAfter(email: Email, delivery: Delivery, now: Date): Partial<Email> {
  const tryCount = email.tryCount + 1;
  if (delivery.kind === 'sent') return { status: 'sent', sentAt: now, tryCount, lastError: null };
  if (delivery.kind === 'server_away') return { lastError: delivery.error };
  const waitMs = delivery.kind === 'deferred' ? RETRY_WAITS_MS[email.tryCount] : undefined;
  return {
    tryCount,
    lastError: delivery.error,
    ...(waitMs ? { notBefore: after(now, waitMs) } : { status: 'failed' }),
  };
}
