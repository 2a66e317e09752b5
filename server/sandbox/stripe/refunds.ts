import { announce } from './announce.ts';
import type { RefundParams } from './api/params.ts';
import { type ErrorReply, invalid, noSuch } from './api/replies.ts';
import { afterBusinessDays, DAY_SECONDS, schedule } from './delays.ts';
import { isChargedBack } from './disputes.ts';
import { moveBalance } from './movements.ts';
import { type IntentRow, newId, type RefundRow } from './rows.ts';
import type { Store } from './store.ts';
import { behaviourOf } from './test-cards.ts';

const BANK_REFUND_WINDOW_SECONDS = 180 * DAY_SECONDS;
const BANK_REFUND_BUSINESS_DAYS = 3;

export function createRefund(store: Store, accountId: string, params: RefundParams): RefundRow | ErrorReply {
  const intent = store.owned('intents', accountId, params.payment_intent);
  if (intent?.type !== 'payment_intent')
    return noSuch('payment_intent', params.payment_intent, 'payment_intent');
  const refunded = refundedAmountOf(store, intent);
  const amount = params.amount ?? intent.amount - refunded;
  const refusal = refusalToRefund(store, intent, amount, intent.amount - refunded);
  if (refusal) return refusal;

  const { card } = store.mustGet('methods', intent.methodId ?? '');
  const created = store.nowSeconds();
  const row = store.put('refunds', {
    id: newId('re'),
    accountId,
    created,
    intentId: intent.id,
    amount,
    status: card ? 'succeeded' : 'pending',
    reason: params.reason ?? null,
    metadata: params.metadata ?? {},
  });
  moveBalance(store, intent, 'refund', row);
  announce(store, 'refund.created', { kind: 'refund', row });
  announce(store, 'charge.refunded', { kind: 'charge', row: intent, refundedAmount: refunded + amount });

  const settling = { type: 'settle_refund', refundId: row.id } as const;
  if (!card) {
    schedule(store, accountId, afterBusinessDays(created, BANK_REFUND_BUSINESS_DAYS), {
      ...settling,
      status: 'succeeded',
    });
  } else if (behaviourOf(card).failsRefunds) {
    schedule(store, accountId, created + DAY_SECONDS, { ...settling, status: 'failed' });
  }
  return row;
}

/** Failure is final, though success is not. */
export function settleRefund(store: Store, refund: RefundRow, status: 'succeeded' | 'failed'): void {
  if (refund.status === 'failed') return;
  const row = store.put('refunds', { ...refund, status });
  announce(store, 'refund.updated', { kind: 'refund', row });
  if (status !== 'failed') return;
  moveBalance(store, store.mustGet('intents', row.intentId), 'refund_failure', row);
  announce(store, 'refund.failed', { kind: 'refund', row });
}

export function refundedAmountOf(store: Store, { accountId, id }: IntentRow): number {
  return store
    .ids('refund', accountId, id)
    .map((refundId) => store.mustGet('refunds', refundId))
    .reduce((sum, { status, amount }) => (status === 'failed' ? sum : sum + amount), 0);
}

function refusalToRefund(store: Store, intent: IntentRow, amount: number, left: number): ErrorReply | null {
  if (intent.status !== 'succeeded') {
    return invalid(`This PaymentIntent (${intent.id}) does not have a successful charge to refund.`);
  }
  if (isChargedBack(store, intent)) {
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
  const { bank } = store.mustGet('methods', intent.methodId ?? '');
  if (bank && store.nowSeconds() - intent.created > BANK_REFUND_WINDOW_SECONDS) {
    return invalid('A bank debit can be refunded for 180 days only.', { code: 'charge_not_refundable' });
  }
  return null;
}
