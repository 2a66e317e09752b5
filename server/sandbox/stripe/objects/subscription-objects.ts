import type Stripe from 'stripe';
import type { InvoiceRow, SubscriptionRow } from '../rows.ts';
import type { Store } from '../store.ts';
import { periodEndOf } from '../subscriptions.ts';
import { customerObject } from './objects.ts';

// These carry only the fields that a mirror reads, each with the SDK's own name and type.

type List<Item> = Omit<Stripe.ApiList<Item>, 'url'>;
type Price = Pick<Stripe.Price, 'id' | 'object' | 'currency' | 'product' | 'unit_amount'> & {
  recurring: Pick<Stripe.Price.Recurring, 'interval' | 'interval_count'>;
};
type Item = Pick<Stripe.SubscriptionItem, 'id' | 'object' | 'quantity' | 'current_period_end'> & {
  price: Price;
};
type Payment = Pick<
  Stripe.InvoicePayment,
  'id' | 'object' | 'status' | 'amount_paid' | 'payment' | 'status_transitions'
>;

export type SubscriptionObject = Pick<
  Stripe.Subscription,
  | 'id'
  | 'object'
  | 'created'
  | 'start_date'
  | 'status'
  | 'currency'
  | 'customer'
  | 'description'
  | 'billing_cycle_anchor'
  | 'cancel_at'
  | 'pause_collection'
  | 'default_payment_method'
> & { items: List<Item> };

type InvoiceObject = Pick<
  Stripe.Invoice,
  'id' | 'object' | 'created' | 'status' | 'currency' | 'amount_due' | 'attempt_count' | 'parent'
> & { payments?: List<Payment> };

export const ARCHIVED_PRODUCT = 'prod_archived';

function productIdOf({ isProductArchived }: SubscriptionRow): string {
  return isProductArchived ? ARCHIVED_PRODUCT : 'prod_giving';
}

export function productObject(
  id: string,
  name = 'Monthly giving',
): Pick<Stripe.Product, 'id' | 'object' | 'name' | 'active'> {
  return { id, object: 'product', name, active: id !== ARCHIVED_PRODUCT };
}

export function subscriptionObject(
  store: Store,
  row: SubscriptionRow,
  withCustomer = false,
): SubscriptionObject {
  const { id, created, status, currency, customerId, amount } = row;
  const price: Price = {
    id: `price_${amount}`,
    object: 'price',
    currency,
    product: productIdOf(row),
    unit_amount: amount,
    recurring: { interval: 'month', interval_count: 1 },
  };
  return {
    id,
    object: 'subscription',
    created,
    start_date: created,
    status: status === 'active' && row.period === 0 && row.anchor > created ? 'trialing' : status,
    currency,
    customer: withCustomer ? customerObject(store.mustGet('customers', customerId)) : customerId,
    description: null,
    billing_cycle_anchor: row.anchor,
    cancel_at: row.cancelAt,
    pause_collection: row.pause,
    default_payment_method: row.methodId,
    items: {
      object: 'list',
      has_more: false,
      data: [
        {
          id: id.replace('sub_', 'si_'),
          object: 'subscription_item',
          quantity: 1,
          current_period_end: periodEndOf(row),
          price,
        },
      ],
    },
  };
}

export function invoiceObject(row: InvoiceRow, withPayments = false): InvoiceObject {
  const { id, created, status, currency, amount, intentId, paidAt } = row;
  const data: Payment[] = intentId
    ? [
        {
          id: id.replace('in_', 'inpay_'),
          object: 'invoice_payment',
          status: 'paid',
          amount_paid: amount,
          payment: { type: 'payment_intent', payment_intent: intentId },
          status_transitions: { paid_at: paidAt, canceled_at: null },
        },
      ]
    : [];
  return {
    id,
    object: 'invoice',
    created,
    status,
    currency,
    amount_due: amount,
    attempt_count: status === 'void' ? 0 : 1,
    parent: {
      type: 'subscription_details',
      quote_details: null,
      subscription_details: { subscription: row.subscriptionId, metadata: {} },
    },
    ...(withPayments && { payments: { object: 'list', has_more: false, data } }),
  };
}
