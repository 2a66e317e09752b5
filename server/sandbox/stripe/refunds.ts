import { announce } from './announce.ts';
import type { RefundParams } from './api/params.ts';
import { type ErrorReply, invalid, noSuch } from './api/replies.ts';
import type { Books } from './store.ts';
import { afterBusinessDays, DAY_SECONDS, schedule } from './delays.ts';
import { isChargedBack } from './disputes.ts';
import { moveBalance } from './movements.ts';
import { type IntentRow, newId, type RefundRow } from './rows.ts';
import { behaviourOf } from './test-cards.ts';

const BANK_REFUND_WINDOW_SECONDS = 180 * DAY_SECONDS;
const BANK_REFUND_BUSINESS_DAYS = 3;

export function createRefund(books: Books, accountId: string, params: RefundParams): RefundRow | ErrorReply {
  const intent = books.owned('intents', accountId, params.payment_intent);
  if (intent?.type !== 'payment_intent')
    return noSuch('payment_intent', params.payment_intent, 'payment_intent');
  const refunded = refundedAmountOf(books, intent);
  const amount = params.amount ?? intent.amount - refunded;
  const refusal = refusalToRefund(books, intent, amount, intent.amount - refunded);
  if (refusal) return refusal;

  const { card } = books.mustGet('methods', intent.methodId ?? '');
  const created = books.nowSeconds();
  const row = books.put('refunds', {
    id: newId('re'),
    accountId,
    created,
    intentId: intent.id,
    amount,
    status: card ? 'succeeded' : 'pending',
    reason: params.reason ?? null,
    metadata: params.metadata ?? {},
  });
  moveBalance(books, intent, 'refund', row);
  announce(books, 'refund.created', { kind: 'refund', row });
  announce(books, 'charge.refunded', { kind: 'charge', row: intent, refundedAmount: refunded + amount });

  const settling = { type: 'settle_refund', refundId: row.id } as const;
  if (!card) {
    schedule(books, accountId, afterBusinessDays(created, BANK_REFUND_BUSINESS_DAYS), {
      ...settling,
      status: 'succeeded',
    });
  } else if (behaviourOf(card).failsRefunds) {
    schedule(books, accountId, created + DAY_SECONDS, { ...settling, status: 'failed' });
  }
  return row;
}

/** Failure is final, though success is not. */
export function settleRefund(books: Books, refund: RefundRow, status: 'succeeded' | 'failed'): void {
  if (refund.status === 'failed') return;
  const row = books.put('refunds', { ...refund, status });
  announce(books, 'refund.updated', { kind: 'refund', row });
  if (status !== 'failed') return;
  moveBalance(books, books.mustGet('intents', row.intentId), 'refund_failure', row);
  announce(books, 'refund.failed', { kind: 'refund', row });
}

export function refundedAmountOf(books: Books, { accountId, id }: IntentRow): number {
  return books
    .ids('refund', accountId, id)
    .map((refundId) => books.mustGet('refunds', refundId))
    .reduce((sum, { status, amount }) => (status === 'failed' ? sum : sum + amount), 0);
}

function refusalToRefund(books: Books, intent: IntentRow, amount: number, left: number): ErrorReply | null {
  if (intent.status !== 'succeeded') {
    return invalid(`This PaymentIntent (${intent.id}) does not have a successful charge to refund.`);
  }
  if (isChargedBack(books, intent)) {
    return invalid('This charge has been charged back; cannot issue a refund.', { code: 'charge_disputed' });
  }
  if (left === 0)
    return invalid('This charge has already been refunded.', { code: 'charge_already_refunded' });
  if (!Number.isInteger(amount) || amount < 1)
    return invalid('Invalid positive integer.', { param: 'amount' });
  if (amount > left) {
    return invalid(`Refund amount (${amount}) is greater than unrefunded amount on charge (${left}).`, {
      param: 'amount',
    });
  }
  const { bank } = books.mustGet('methods', intent.methodId ?? '');
  if (bank && books.nowSeconds() - intent.created > BANK_REFUND_WINDOW_SECONDS) {
    return invalid('A bank debit can be refunded for 180 days only.', { code: 'charge_not_refundable' });
  }
  return null;
}
