import type { Books } from './store.ts';
import type { Rows } from './rows.ts';

type Item = Rows['payout_items'];

/** 1% and 20p, up to £4. */
const FEE_TENTHS = { fixed: 200, most: 4000 };

/** Notes a payment that is paid out, or is taken back after that. Its fee goes the other way. */
export function itemizePayment(
  books: Books,
  payment: Rows['payments'],
  type: 'payment_paid_out' | 'payment_failed' | 'payment_charged_back',
): void {
  const sign = type === 'payment_paid_out' ? 1 : -1;
  const fee = Math.min(Math.round(payment.amount / 10) + FEE_TENTHS.fixed, FEE_TENTHS.most);
  const links = { payment: payment.id };
  addItem(books, payment.creditorId, { type, tenths: sign * payment.amount * 10, links });
  addItem(books, payment.creditorId, { type: 'gocardless_fee', tenths: -sign * fee, links });
}

export function itemizeRefund(
  books: Books,
  refund: Rows['refunds'],
  type: 'payment_refunded' | 'refund_funds_returned',
): void {
  const tenths = (type === 'payment_refunded' ? -10 : 10) * refund.amount;
  addItem(books, refund.creditorId, { type, tenths, links: { ...refund.links, refund: refund.id } });
}

function addItem(books: Books, creditorId: string, item: Pick<Item, 'type' | 'tenths' | 'links'>): void {
  books.put('payout_items', { ...books.stamp('IT', creditorId), ...item, payoutId: null });
}
