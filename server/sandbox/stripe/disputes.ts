import { announce } from './announce.ts';
import { setBankStanding } from './methods.ts';
import { moveBalance } from './movements.ts';
import { type DisputeRow, type IntentRow, newId } from './rows.ts';
import type { Store } from './store.ts';

export interface DisputeRequest {
  reason?: string;
  /** The card's bank only asks, and takes no money. */
  inquiry?: boolean;
}

function disputesOf(store: Store, { accountId, id }: IntentRow): DisputeRow[] {
  return store.ids('dispute', accountId, id).map((disputeId) => store.mustGet('disputes', disputeId));
}

/** Whether a dispute holds the payment's money, for now or for good. */
export function isChargedBack(store: Store, intent: IntentRow): boolean {
  return disputesOf(store, intent).some(({ status }) => status === 'needs_response' || status === 'lost');
}

/** Turns an open inquiry into the dispute, as a bank does. */
export function openDispute(
  store: Store,
  intent: IntentRow,
  { reason, inquiry = false }: DisputeRequest,
): DisputeRow {
  if (intent.type !== 'payment_intent' || intent.status !== 'succeeded')
    throw new Error(`${intent.id} has not been paid.`);
  const asked = disputesOf(store, intent).find(({ status }) => status === 'warning_needs_response');
  if (isChargedBack(store, intent) || (asked && inquiry))
    throw new Error(`${intent.id} is already disputed.`);
  const { id: methodId, bank } = store.mustGet('methods', intent.methodId ?? '');
  if (bank && inquiry) throw new Error('A bank debit has no inquiries.');

  const row = store.put('disputes', {
    id: asked?.id ?? newId('du'),
    accountId: intent.accountId,
    created: asked?.created ?? store.nowSeconds(),
    intentId: intent.id,
    reason: reason ?? asked?.reason ?? (bank ? 'debit_not_authorized' : 'fraudulent'),
    // The dispute of a bank debit is final from the start.
    status: bank ? 'lost' : inquiry ? 'warning_needs_response' : 'needs_response',
  });
  announce(store, asked ? 'charge.dispute.updated' : 'charge.dispute.created', { kind: 'dispute', row });
  if (!inquiry) moveFunds(store, row, 'withdrawn');
  if (bank) {
    announce(store, 'charge.dispute.closed', { kind: 'dispute', row });
    setBankStanding(store, methodId, bank.standing === 'good' ? 'mandate_void' : 'blocked');
  }
  return row;
}

export function disputeUnlessDisputed(store: Store, intent: IntentRow): void {
  if (!isChargedBack(store, intent)) openDispute(store, intent, {});
}

export function returnDebit(store: Store, intent: IntentRow): DisputeRow {
  if (!store.get('methods', intent.methodId ?? '')?.bank)
    throw new Error(`${intent.id} is not a bank debit.`);
  return openDispute(store, intent, { reason: 'insufficient_funds' });
}

export function closeDispute(store: Store, dispute: DisputeRow, result: 'won' | 'lost'): void {
  const isInquiry = dispute.status === 'warning_needs_response';
  if (!isInquiry && dispute.status !== 'needs_response') throw new Error(`${dispute.id} is already closed.`);
  const row = store.put('disputes', {
    ...dispute,
    status: isInquiry && result === 'won' ? 'warning_closed' : result,
  });
  if (isInquiry && result === 'lost') moveFunds(store, row, 'withdrawn');
  announce(store, 'charge.dispute.closed', { kind: 'dispute', row });
  if (row.status === 'won') moveFunds(store, row, 'reinstated');
}

function moveFunds(store: Store, row: DisputeRow, way: 'withdrawn' | 'reinstated'): void {
  const intent = store.mustGet('intents', row.intentId);
  moveBalance(store, intent, way === 'withdrawn' ? 'dispute' : 'dispute_reversal', {
    id: row.id,
    amount: intent.amount,
  });
  announce(store, `charge.dispute.funds_${way}`, { kind: 'dispute', row });
}
