import { z } from 'zod';
import { addMonths, calendarDate } from '../../../shared/platform/calendar.ts';
import { announce } from './announce.ts';
import { acting, type Endpoint, listing, owned, reading, validated } from './endpoint.ts';
import { nextPossibleChargeDate } from './mandates.ts';
import { createPayment } from './payments.ts';
import { invalidState } from './refusals.ts';
import { onTheWire, type Rows } from './rows.ts';
import type { Store } from './store.ts';
import { addWorkingDays, rollForward } from './working-days.ts';

type Subscription = Rows['subscriptions'];

/** Working days between a payment's creation and its charge date. */
const NOTICE_DAYS = 5;

export interface NewSubscription {
  amount: number;
  /** On one of the first 28 days of a month. It may be past. */
  startDate: string;
}

export function createSubscription(
  store: Store,
  mandate: Rows['mandates'],
  { amount, startDate }: NewSubscription,
): Subscription {
  const row = store.put('subscriptions', {
    ...store.stamp('SB', mandate.creditorId),
    status: 'active',
    name: 'Monthly giving',
    amount,
    currency: 'GBP',
    interval: 1,
    interval_unit: 'monthly',
    day_of_month: Number(startDate.slice(8)),
    start_date: rollForward(startDate),
    end_date: null,
    count: null,
    links: { mandate: mandate.id },
    nextDay: startDate,
  });
  announce(store, 'subscriptions', row, 'created');
  return row;
}

export function subscriptionSteps(store: Store): { on: string; run(): void }[] {
  return store
    .all('subscriptions')
    .filter(({ status }) => status !== 'cancelled')
    .map((row) => ({ on: addWorkingDays(row.nextDay, -NOTICE_DAYS), run: () => bill(store, row) }));
}

function bill(store: Store, row: Subscription): void {
  const mandate = store.mustGet('mandates', row.links.mandate);
  if (!nextPossibleChargeDate(store, mandate)) return void move(store, row, 'cancelled', 'cancelled');
  store.put('subscriptions', { ...row, nextDay: addMonths(calendarDate(row.nextDay), 1) });
  if (row.status === 'paused') return;
  const links = { mandate: mandate.id, subscription: row.id };
  const payment = createPayment(store, mandate, {
    amount: row.amount,
    charge_date: rollForward(row.nextDay),
    links,
  });
  announce(store, 'subscriptions', row, 'payment_created', { links: { payment: payment.id } });
}

function move(store: Store, row: Subscription, status: Subscription['status'], action: string): Subscription {
  announce(store, 'subscriptions', row, action);
  return shown(store.put('subscriptions', { ...row, status }));
}

function shown(row: Subscription): Subscription & { upcoming_payments: object[] } {
  return {
    ...row,
    upcoming_payments:
      row.status === 'active' ? [{ charge_date: rollForward(row.nextDay), amount: row.amount }] : [],
  };
}

export const SUBSCRIPTION_ENDPOINTS: Endpoint[] = [
  listing('subscriptions'),
  reading('subscriptions', shown),
  {
    method: 'put',
    path: '/subscriptions/:id',
    run: (call) => {
      const row = owned(call, 'subscriptions', call.id);
      const { amount } = validated(z.strictObject({ amount: z.int().min(100) }), call.body.subscriptions);
      if (row.status === 'cancelled')
        throw invalidState('subscription_not_active', 'This subscription has ended');
      return { subscriptions: onTheWire(move(call.store, { ...row, amount }, row.status, 'amended')) };
    },
  },
  acting('subscriptions', 'pause', (row, { store }) => {
    if (row.status !== 'active')
      throw invalidState('subscription_not_active', 'This subscription is not active');
    return move(store, row, 'paused', 'paused');
  }),
  acting('subscriptions', 'resume', (row, { store }) => {
    if (row.status !== 'paused')
      throw invalidState('subscription_not_paused', 'This subscription is not paused');
    return move(store, row, 'active', 'resumed');
  }),
  acting('subscriptions', 'cancel', (row, { store }) => {
    if (row.status === 'cancelled') throw invalidState('cancellation_failed', 'This subscription has ended');
    return move(store, row, 'cancelled', 'cancelled');
  }),
];
