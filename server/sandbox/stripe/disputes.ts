import { announce } from './announce.ts';
import type { Books } from './store.ts';
import { setBankStanding } from './methods.ts';
import { moveBalance } from './movements.ts';
import { type DisputeRow, type IntentRow, newId } from './rows.ts';

export interface DisputeRequest {
  reason?: string;
  /** The card's bank only asks, and takes no money. */
  inquiry?: boolean;
}

function disputesOf(books: Books, { accountId, id }: IntentRow): DisputeRow[] {
  return books.ids('dispute', accountId, id).map((disputeId) => books.mustGet('disputes', disputeId));
}

/** Whether a dispute holds the payment's money, for now or for good. */
export function isChargedBack(books: Books, intent: IntentRow): boolean {
  return disputesOf(books, intent).some(({ status }) => status === 'needs_response' || status === 'lost');
}

/** Turns an open inquiry into the dispute, as a bank does. */
export function openDispute(
  books: Books,
  intent: IntentRow,
  { reason, inquiry = false }: DisputeRequest,
): DisputeRow {
  if (intent.type !== 'payment_intent' || intent.status !== 'succeeded')
    throw new Error(`${intent.id} has not been paid.`);
  const asked = disputesOf(books, intent).find(({ status }) => status === 'warning_needs_response');
  if (isChargedBack(books, intent) || (asked && inquiry))
    throw new Error(`${intent.id} is already disputed.`);
  const { id: methodId, bank } = books.mustGet('methods', intent.methodId ?? '');
  if (bank && inquiry) throw new Error('A bank debit has no inquiries.');

  const row = books.put('disputes', {
    id: asked?.id ?? newId('du'),
    accountId: intent.accountId,
    created: asked?.created ?? books.nowSeconds(),
    intentId: intent.id,
    reason: reason ?? asked?.reason ?? (bank ? 'debit_not_authorized' : 'fraudulent'),
    // The dispute of a bank debit is final from the start.
    status: bank ? 'lost' : inquiry ? 'warning_needs_response' : 'needs_response',
  });
  announce(books, asked ? 'charge.dispute.updated' : 'charge.dispute.created', { kind: 'dispute', row });
  if (!inquiry) moveFunds(books, row, 'withdrawn');
  if (bank) {
    announce(books, 'charge.dispute.closed', { kind: 'dispute', row });
    setBankStanding(books, methodId, bank.standing === 'good' ? 'mandate_void' : 'blocked');
  }
  return row;
}

export function disputeUnlessDisputed(books: Books, intent: IntentRow): void {
  if (!isChargedBack(books, intent)) openDispute(books, intent, {});
}

export function returnDebit(books: Books, intent: IntentRow): DisputeRow {
  if (!books.get('methods', intent.methodId ?? '')?.bank)
    throw new Error(`${intent.id} is not a bank debit.`);
  return openDispute(books, intent, { reason: 'insufficient_funds' });
}

export function closeDispute(books: Books, dispute: DisputeRow, result: 'won' | 'lost'): void {
  const isInquiry = dispute.status === 'warning_needs_response';
  if (!isInquiry && dispute.status !== 'needs_response') throw new Error(`${dispute.id} is already closed.`);
  const row = books.put('disputes', {
    ...dispute,
    status: isInquiry && result === 'won' ? 'warning_closed' : result,
  });
  if (isInquiry && result === 'lost') moveFunds(books, row, 'withdrawn');
  announce(books, 'charge.dispute.closed', { kind: 'dispute', row });
  if (row.status === 'won') moveFunds(books, row, 'reinstated');
}

function moveFunds(books: Books, row: DisputeRow, way: 'withdrawn' | 'reinstated'): void {
  const intent = books.mustGet('intents', row.intentId);
  moveBalance(books, intent, way === 'withdrawn' ? 'dispute' : 'dispute_reversal', {
    id: row.id,
    amount: intent.amount,
  });
  announce(books, `charge.dispute.funds_${way}`, { kind: 'dispute', row });
}
