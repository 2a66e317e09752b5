import type { Rows } from './rows.ts';
import type { Store } from './store.ts';

type Item = Rows['payout_items'];

/** 1% and 20p, up to £4. */
const FEE_TENTHS = { fixed: 200, most: 4000 };

/** Notes a payment that is paid out, or is taken back after that. Its fee goes the other way. */
export function itemizePayment(
  store: Store,
  payment: Rows['payments'],
  type: 'payment_paid_out' | 'payment_failed' | 'payment_charged_back',
): void {
  const sign = type === 'payment_paid_out' ? 1 : -1;
  const fee = Math.min(Math.round(payment.amount / 10) + FEE_TENTHS.fixed, FEE_TENTHS.most);
  const links = { payment: payment.id };
  addItem(store, payment.creditorId, { type, tenths: sign * payment.amount * 10, links });
  addItem(store, payment.creditorId, { type: 'gocardless_fee', tenths: -sign * fee, links });
}

export function itemizeRefund(
  store: Store,
  refund: Rows['refunds'],
  type: 'payment_refunded' | 'refund_funds_returned',
): void {
  const tenths = (type === 'payment_refunded' ? -10 : 10) * refund.amount;
  addItem(store, refund.creditorId, { type, tenths, links: { ...refund.links, refund: refund.id } });
}

function addItem(store: Store, creditorId: string, item: Pick<Item, 'type' | 'tenths' | 'links'>): void {
  store.put('payout_items', { ...store.stamp('IT', creditorId), ...item, payoutId: null });
}
