import { announce } from './announce.ts';
import { nextPossibleChargeDate } from './mandates.ts';
import { itemizePayment, itemizeRefund } from './payout-items.ts';
import { invalidField, invalidState } from './refusals.ts';
import type { Rows } from './rows.ts';
import type { Store } from './store.ts';
import { rollForward } from './working-days.ts';

type Payment = Rows['payments'];

const MOST_REFUNDS = 5;

export type NewPayment = Pick<Payment, 'amount' | 'links'> &
  Partial<Pick<Payment, 'charge_date' | 'description' | 'retry_if_possible' | 'metadata'>>;

export function createPayment(store: Store, mandate: Rows['mandates'], fields: NewPayment): Payment {
  const { new_mandate } = mandate.links;
  if (new_mandate) throw invalidState('mandate_replaced', 'This mandate has been replaced', { new_mandate });
  const soonest = nextPossibleChargeDate(store, mandate);
  if (!soonest) throw invalidState('mandate_is_inactive', 'This mandate has ended');
  const { charge_date = soonest } = fields;
  if (charge_date < soonest)
    throw invalidField('charge_date', 'is before the mandate’s next_possible_charge_date');
  const payment = store.put('payments', {
    ...store.stamp('PM', mandate.creditorId),
    currency: 'GBP',
    description: null,
    retry_if_possible: false,
    metadata: {},
    ...fields,
    amount_refunded: 0,
    charge_date: rollForward(charge_date),
    status: 'pending_submission',
  });
  announce(store, 'payments', payment, 'created');
  return payment;
}

/** Changes the status, and announces the action of the same name. */
export function movePayment(
  store: Store,
  payment: Payment,
  status: Payment['status'],
  details?: Parameters<typeof announce>[4],
): Payment {
  announce(store, 'payments', payment, status, details);
  if (status === 'paid_out') itemizePayment(store, payment, 'payment_paid_out');
  return store.put('payments', { ...payment, status });
}

export function cancelPayment(store: Store, payment: Payment): Payment {
  if (payment.status !== 'pending_submission')
    throw invalidState('cancellation_failed', 'It is too late to cancel this payment');
  return movePayment(store, payment, 'cancelled', { origin: 'api' });
}

export function retryPayment(store: Store, payment: Payment): Payment {
  const soonest = nextPossibleChargeDate(store, store.mustGet('mandates', payment.links.mandate));
  if (payment.status !== 'failed' || !soonest)
    throw invalidState('retry_failed', 'This payment cannot be retried');
  announce(store, 'payments', payment, 'resubmission_requested');
  return store.put('payments', { ...payment, status: 'pending_submission', charge_date: soonest });
}

function isCollected({ status }: Payment): boolean {
  return status === 'confirmed' || status === 'paid_out';
}

/** A late failure or a chargeback. If the money had been paid out, a second event marks its deduction. */
export function takeBack(
  store: Store,
  payment: Payment,
  status: 'failed' | 'charged_back',
  cause: string,
): void {
  if (!isCollected(payment)) throw new Error(`Payment ${payment.id} has not been collected.`);
  movePayment(store, payment, status, { origin: 'bank', cause });
  if (payment.status === 'paid_out') itemizePayment(store, payment, `payment_${status}`);
  if (payment.status === 'paid_out')
    announce(store, 'payments', payment, status === 'failed' ? 'late_failure_settled' : 'chargeback_settled');
}

export function createRefund(
  store: Store,
  payment: Payment,
  {
    amount,
    total_amount_confirmation,
    metadata = {},
  }: { amount: number; total_amount_confirmation: number; metadata?: Record<string, string> },
): Rows['refunds'] {
  if (!isCollected(payment))
    throw invalidState('refund_payment_invalid_state', 'Only a collected payment can be refunded');
  const total = payment.amount_refunded + amount;
  if (total > payment.amount) throw invalidField('amount', 'is more than is left of the payment');
  if (total !== total_amount_confirmation)
    throw invalidState(
      'total_amount_confirmation_invalid',
      'The total of the refunds is not the one confirmed',
    );
  if (store.all('refunds').filter(({ links }) => links.payment === payment.id).length >= MOST_REFUNDS)
    throw invalidState('number_of_refunds_exceeded', 'This payment has had all the refunds that it may');
  store.put('payments', { ...payment, amount_refunded: total });
  const links = { payment: payment.id, mandate: payment.links.mandate };
  const refund = store.put('refunds', {
    ...store.stamp('RF', payment.creditorId),
    amount,
    currency: 'GBP',
    status: 'created',
    metadata,
    links,
  });
  announce(store, 'refunds', refund, 'created');
  itemizeRefund(store, refund, 'payment_refunded');
  return refund;
}

export function failRefund(store: Store, refund: Rows['refunds']): void {
  const payment = store.mustGet('payments', refund.links.payment);
  store.put('payments', { ...payment, amount_refunded: payment.amount_refunded - refund.amount });
  store.put('refunds', { ...refund, status: 'funds_returned' });
  announce(store, 'refunds', refund, 'failed');
  announce(store, 'refunds', refund, 'funds_returned');
  itemizeRefund(store, refund, 'refund_funds_returned');
}
