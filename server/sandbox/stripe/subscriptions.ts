import { Temporal } from 'temporal-polyfill';
import { SECOND_MS } from '../../platform/clock.ts';
import { announce } from './announce.ts';
import { isErrorReply } from './api/replies.ts';
import { createIntent } from './create-intent.ts';
import { schedule } from './delays.ts';
import { createMethod } from './methods.ts';
import { type InvoiceRow, newId, type SubscriptionRow } from './rows.ts';
import type { Store } from './store.ts';
import { cardOf, GOOD_CARD } from './test-cards.ts';

export interface NewSubscription {
  name: string | null;
  email: string | null;
  amount: number;
  currency: string;
  startedAt: Date;
  /** Its subscriptions run on, but it takes no new price. */
  isProductArchived?: boolean;
}

export function createSubscription(
  store: Store,
  accountId: string,
  { name, email, amount, currency, startedAt, isProductArchived }: NewSubscription,
): string {
  const created = Math.floor(startedAt.getTime() / SECOND_MS);
  const owned = { accountId, created };
  const { id: customerId } = store.put('customers', {
    ...owned,
    id: newId('cus'),
    name,
    email,
    description: null,
    metadata: {},
  });
  const method = createMethod(store, accountId, { card: cardOf({ number: GOOD_CARD }, store.nowSeconds()) });
  store.put('methods', { ...method, customerId });
  const row: SubscriptionRow = {
    ...owned,
    id: newId('sub'),
    customerId,
    methodId: method.id,
    amount,
    currency,
    status: 'active',
    anchor: created,
    period: 0,
    pause: null,
    cancelAt: null,
    isProductArchived,
    invoices: [],
  };
  return storeSubscription(store, row, 'customer.subscription.created').id;
}

export function periodEndOf({ anchor, period }: SubscriptionRow): number {
  const start = Temporal.Instant.fromEpochMilliseconds(anchor * SECOND_MS).toZonedDateTimeISO('UTC');
  return start.add({ months: period }).epochMilliseconds / SECOND_MS;
}

/** Also sets a task for the next thing that it does by itself. One that a change has overtaken finds nothing to do. */
export function storeSubscription(
  store: Store,
  row: SubscriptionRow,
  type: `customer.subscription.${'created' | 'updated' | 'deleted'}`,
): SubscriptionRow {
  announce(store, type, { kind: 'subscription', row });
  const dueAt = Math.min(periodEndOf(row), row.cancelAt ?? Infinity, row.pause?.resumes_at ?? Infinity);
  if (row.status !== 'canceled')
    schedule(store, row.accountId, dueAt, { type: 'advance_subscription', subscriptionId: row.id });
  return store.put('subscriptions', row);
}

export function advanceSubscription(store: Store, row: SubscriptionRow): void {
  const now = store.nowSeconds();
  if (row.status === 'canceled') return;
  if ((row.cancelAt ?? Infinity) <= now)
    storeSubscription(store, { ...row, status: 'canceled' }, 'customer.subscription.deleted');
  else if ((row.pause?.resumes_at ?? Infinity) <= now)
    storeSubscription(store, { ...row, pause: null }, 'customer.subscription.updated');
  else if (periodEndOf(row) <= now) bill(store, row);
}

function bill(store: Store, row: SubscriptionRow): void {
  const { id: subscriptionId, accountId, currency } = row;
  // Stripe prorates a later period that `cancel_at` cuts short, whatever `proration_behavior` said.
  const [from, to] = [periodEndOf(row), periodEndOf({ ...row, period: row.period + 1 })];
  const amount = Math.round((row.amount * (Math.min(row.cancelAt ?? to, to) - from)) / (to - from));
  const invoice: InvoiceRow = {
    id: newId('in'),
    accountId,
    created: store.nowSeconds(),
    subscriptionId,
    amount,
    currency,
    status: row.pause ? 'void' : 'open',
    intentId: null,
    paidAt: null,
  };
  const billed = { ...row, period: row.period + 1, invoices: [...row.invoices, invoice] };
  if (row.pause) storeSubscription(store, billed, 'customer.subscription.updated');
  else retryInvoice(store, billed);
}

export function retryInvoice(store: Store, row: SubscriptionRow): void {
  const open = row.invoices.at(-1);
  if (open?.status !== 'open' || row.status === 'canceled') return;
  const { accountId, amount, currency } = open;
  const reply = createIntent(
    store,
    { type: 'payment_intent', accountId, amount, currency, futureUsage: null },
    {
      customer: row.customerId,
      payment_method: row.methodId,
      confirm: true,
      off_session: true,
      description: 'Subscription update',
    },
  );
  const intentId = isErrorReply(reply) ? null : (reply.body as { id: string }).id;
  const invoice: InvoiceRow = intentId
    ? { ...open, status: 'paid', intentId, paidAt: store.nowSeconds() }
    : open;
  announce(store, intentId ? 'invoice.paid' : 'invoice.payment_failed', { kind: 'invoice', row: invoice });
  storeSubscription(
    store,
    { ...row, status: intentId ? 'active' : 'past_due', invoices: [...row.invoices.slice(0, -1), invoice] },
    'customer.subscription.updated',
  );
}
