import { z } from 'zod';
import { integer } from './api/params.ts';
import { invalid, noSuch, ok, type Reply } from './api/replies.ts';
import { pageParams } from './lists/list-params.ts';
import { pageOf } from './lists/lists.ts';
import { ARCHIVED_PRODUCT, invoiceObject, subscriptionObject } from './objects/subscription-objects.ts';
import { type InvoiceRow, newId, type SubscriptionRow } from './rows.ts';
import type { Store } from './store.ts';
import { storeSubscription } from './subscriptions.ts';

interface Call {
  store: Store;
  accountId: string;
  id: string;
}

export const subscriptionListParams = pageParams.extend({ status: z.literal('all') });
export const subscriptionReadParams = z.strictObject({ expand: z.array(z.literal('customer')).optional() });
export const invoiceListParams = pageParams.extend({
  subscription: z.string(),
  expand: z.array(z.literal('data.payments')).optional(),
});

export const productParams = z.strictObject({ name: z.string().min(1) });

const priceData = z.strictObject({
  currency: z.string(),
  product: z.string(),
  unit_amount: integer,
  recurring: z.strictObject({ interval: z.literal('month'), interval_count: z.literal('1') }),
});

export const subscriptionParams = z.strictObject({
  /** Required here, since Stripe's default would bill or credit a donor for part of a month. */
  proration_behavior: z.literal('none'),
  pause_collection: z
    .union([z.literal(''), z.strictObject({ behavior: z.literal('void'), resumes_at: integer.optional() })])
    .optional(),
  cancel_at: integer.optional(),
  trial_end: integer.optional(),
  default_payment_method: z.string().optional(),
  items: z
    .tuple([z.strictObject({ id: z.string(), quantity: z.literal('1'), price_data: priceData })])
    .optional(),
});

export function listSubscriptions(
  { store, accountId }: Call,
  params: z.output<typeof subscriptionListParams>,
): Reply {
  return pageOf('subscription', store.ids('subscription', accountId), params, (id) =>
    subscriptionObject(store, store.mustGet('subscriptions', id)),
  );
}

export function readSubscription(call: Call, { expand }: z.output<typeof subscriptionReadParams>): Reply {
  return withSubscription(call, (row) => ok(subscriptionObject(call.store, row, expand !== undefined)));
}

export function listInvoices(call: Call, params: z.output<typeof invoiceListParams>): Reply {
  return withSubscription({ ...call, id: params.subscription }, ({ invoices }) => {
    const objects = new Map(invoices.map((row) => [row.id, invoiceObject(row, params.expand !== undefined)]));
    return pageOf('invoice', [...objects.keys()], params, (id) => objects.get(id) ?? { created: -1 });
  });
}

export function updateSubscription(call: Call, params: z.output<typeof subscriptionParams>): Reply {
  const { store, accountId } = call;
  const {
    pause_collection: pause,
    cancel_at: cancelAt,
    trial_end: anchor,
    default_payment_method: methodId,
    items,
  } = params;
  return withSubscription(call, (row) => {
    if (row.status === 'canceled') return invalid('A canceled subscription cannot be updated.');
    if (Math.min(cancelAt ?? Infinity, anchor ?? Infinity) <= store.nowSeconds())
      return invalid('The time must be in the future.');
    if (methodId && store.owned('methods', accountId, methodId)?.customerId !== row.customerId)
      return invalid('The customer does not have this payment method.', { param: 'default_payment_method' });
    if (items?.[0].price_data.product === ARCHIVED_PRODUCT)
      return invalid('That product is inactive, and takes no new price.');
    const changed: SubscriptionRow = {
      ...row,
      ...(items && { isProductArchived: false }),
      ...(pause !== undefined && {
        pause: pause ? { behavior: 'void', resumes_at: pause.resumes_at ?? null } : null,
      }),
      ...(anchor && { anchor, period: 0, invoices: [...row.invoices, trialInvoice(store, row)] }),
      cancelAt: cancelAt ?? row.cancelAt,
      methodId: methodId ?? row.methodId,
      amount: items?.[0].price_data.unit_amount ?? row.amount,
    };
    return ok(subscriptionObject(store, storeSubscription(store, changed, 'customer.subscription.updated')));
  });
}

function trialInvoice(
  store: Store,
  { id: subscriptionId, accountId, currency }: SubscriptionRow,
): InvoiceRow {
  const created = store.nowSeconds();
  return {
    id: newId('in'),
    accountId,
    created,
    subscriptionId,
    amount: 0,
    currency,
    status: 'paid',
    intentId: null,
    paidAt: created,
  };
}

export function cancelSubscription(call: Call): Reply {
  const { store, id } = call;
  return withSubscription(call, (row) =>
    row.status === 'canceled'
      ? noSuch('subscription', id, 'id', 404)
      : ok(
          subscriptionObject(
            store,
            storeSubscription(store, { ...row, status: 'canceled' }, 'customer.subscription.deleted'),
          ),
        ),
  );
}

function withSubscription({ store, accountId, id }: Call, run: (row: SubscriptionRow) => Reply): Reply {
  const row = store.owned('subscriptions', accountId, id);
  return row ? run(row) : noSuch('subscription', id, 'id', 404);
}
