import type { Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import type { Message } from './messages.ts';
import { type Email, Emails } from './tables.ts';

export interface NewEmail {
  orgId: string;
  to: string;
  planId?: string;
  dedupeKey: string;
  message: Message;
}

/** The domain of the placeholder e-mail address that an erased person is given. No mail is sent to it. */
export const ERASED_DOMAIN = 'erased.invalid';

/**
 * The transactions that have already woken the mail job. One wake-up serves all of a transaction's mail, and each extra
 * one would cost a worker several statements.
 */
const haveWoken = new WeakSet<Transaction>();

/** Mail is queued in the transaction that causes it, so it is sent only if that transaction commits. */
export async function queueEmails(tx: Transaction, all: NewEmail[]): Promise<void> {
  const emails = all.filter(({ to }) => !to.endsWith(`@${ERASED_DOMAIN}`));
  if (emails.length === 0) return;
  const createdAt = tx.clock.now();
  const rows = emails.map(({ orgId, to, planId, dedupeKey, message }): Email => ({
    id: newId(),
    orgId,
    dedupeKey,
    recipient: to,
    message,
    paymentPlanId: planId ?? null,
    status: 'queued',
    tryCount: 0,
    notBefore: null,
    lastError: null,
    createdAt,
    sentAt: null,
  }));
  await insertRows(tx.db, Emails, rows, { skipConflicts: true });
  if (haveWoken.has(tx)) return;
  haveWoken.add(tx);
  await wake(tx, 'send_mail');
}
