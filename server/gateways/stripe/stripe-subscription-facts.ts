import type Stripe from 'stripe';
import type { Frequency } from '../../../shared/plans/frequency.ts';
import { type CalendarDate, dateIn } from '../../../shared/platform/calendar.ts';
import type { SubscriptionFacts, SubscriptionPayment } from '../subscriptions.ts';
import { idOf, instantOf } from './stripe-replies.ts';

/** The others have never begun. */
const STATUSES: Partial<Record<string, SubscriptionFacts['status']>> = {
  active: 'active',
  trialing: 'active',
  past_due: 'active',
  unpaid: 'failed',
  paused: 'paused',
  canceled: 'canceled',
};

const INTERVALS: Partial<Record<string, Frequency>> = {
  day: 'every_n_days',
  week: 'weekly',
  month: 'monthly',
  year: 'yearly',
};

type DayOf = (unixSeconds: number) => CalendarDate;

/** `invoices` are oldest first, with their payments expanded. */
export function subscriptionFactsOf(
  subscription: Stripe.Subscription,
  invoices: Stripe.Invoice[],
  timeZone: string,
): SubscriptionFacts | null {
  const status = STATUSES[subscription.status];
  if (!status) return null;
  const dayOf: DayOf = (seconds) => dateIn(timeZone, instantOf(seconds));
  const { customer, pause_collection: pause, cancel_at: cancelAt } = subscription;
  const payer = typeof customer === 'string' || customer.deleted ? null : customer;
  const [item] = subscription.items.data;
  return {
    name: subscription.description,
    customerId: idOf(customer),
    payer: { name: payer?.name ?? null, email: payer?.email ?? null },
    status: pause && status === 'active' ? 'paused' : status,
    terms: termsOf(subscription, dayOf),
    nextDate: item ? dayOf(item.current_period_end) : null,
    pausedUntil: pause?.resumes_at ? dayOf(pause.resumes_at) : null,
    endDate: null,
    cancelOn: cancelAt ? dayOf(cancelAt) : null,
    createdAt: instantOf(subscription.start_date),
    payments: invoices.flatMap((invoice) => paymentsOf(invoice, subscription, dayOf)),
  };
}

function termsOf(
  { items, currency, billing_cycle_anchor: anchor }: Stripe.Subscription,
  dayOf: DayOf,
): SubscriptionFacts['terms'] {
  const [item, ...others] = items.data;
  const recurring = item?.price.recurring;
  const frequency = recurring && INTERVALS[recurring.interval];
  if (!frequency || !item.price.unit_amount || !item.quantity || others.length > 0) return null;
  return {
    amountCents: item.price.unit_amount * item.quantity,
    currency: currency.toUpperCase(),
    frequency,
    intervalCount: recurring.interval_count,
    anchorDate: dayOf(anchor),
  };
}

function paymentsOf(
  invoice: Stripe.Invoice,
  { status }: Stripe.Subscription,
  dayOf: DayOf,
): SubscriptionPayment[] {
  // Moving the billing day makes an invoice for nothing.
  if (invoice.amount_due === 0) return [];
  const common = { currency: invoice.currency.toUpperCase(), dueOn: dayOf(invoice.created) };
  const paid = (invoice.payments?.data ?? []).flatMap(
    ({ payment, amount_paid: amountCents, status_transitions: { paid_at: paidAt } }) => {
      const gatewayId = idOf(payment.payment_intent ?? payment.charge);
      return gatewayId && amountCents && paidAt
        ? [{ ...common, gatewayId, amountCents, status: 'paid' as const, paidAt: instantOf(paidAt) }]
        : [];
    },
  );
  if (paid.length > 0) return paid;

  // An invoice is also open and tried while a bank debit is on its way, and only the subscription tells the two apart.
  const isBehind = status === 'past_due' || status === 'unpaid';
  const isOpen = invoice.status === 'open' || invoice.status === 'draft';
  const hasFailed = invoice.attempt_count > 0 && (isOpen ? isBehind : invoice.status === 'uncollectible');
  const standing = isOpen ? 'pending' : 'waived';
  return [
    {
      ...common,
      gatewayId: invoice.id,
      amountCents: invoice.amount_due,
      status: hasFailed ? 'failed' : standing,
      paidAt: null,
    },
  ];
}
