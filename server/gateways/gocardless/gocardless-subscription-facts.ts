import { z } from 'zod';
import { billingDate, type Cadence } from '../../../shared/plans/cadence.ts';
import {
  addDays,
  addMonths,
  type CalendarDate,
  calendarDate,
  instantOf,
  laterOf,
  withDayOfMonth,
} from '../../../shared/platform/calendar.ts';
import type { SubscriptionFacts, SubscriptionPayment } from '../subscriptions.ts';
import type { GoCardlessClient } from './gocardless-client.ts';
import { hasReason, nullIfMissing } from './gocardless-errors.ts';
import { verdictOf } from './gocardless-payments.ts';
import { mandateReply, type Payment, paymentReply } from './gocardless-replies.ts';

const NOON = 12;
const day = z.iso.date().transform(calendarDate);

export const subscriptionReply = z.object({
  id: z.string(),
  created_at: z.iso.datetime({ offset: true }),
  status: z.string(),
  name: z.string().nullish(),
  amount: z.int(),
  currency: z.string(),
  interval: z.int(),
  interval_unit: z.enum(['weekly', 'monthly', 'yearly']),
  /** -1 is the last. */
  day_of_month: z.int().nullish(),
  start_date: day,
  end_date: day.nullish(),
  count: z.int().nullish(),
  upcoming_payments: z.array(z.object({ charge_date: day })),
  links: z.object({ mandate: z.string() }),
});
type Subscription = z.output<typeof subscriptionReply>;

const words = z.string().nullish();
const customerReply = z.object({ given_name: words, family_name: words, company_name: words, email: words });

/** The others have never begun. */
const STATUSES: Partial<Record<string, SubscriptionFacts['status']>> = {
  active: 'active',
  paused: 'paused',
  cancelled: 'canceled',
  finished: 'completed',
};

const PAYMENT_STATUSES: Record<Payment['status'], SubscriptionPayment['status']> = {
  pending_customer_approval: 'pending',
  pending_submission: 'pending',
  submitted: 'pending',
  confirmed: 'paid',
  paid_out: 'paid',
  charged_back: 'paid',
  failed: 'failed',
  cancelled: 'waived',
  customer_approval_denied: 'waived',
};

export async function subscriptionFactsOf(
  client: GoCardlessClient,
  subscription: Subscription,
  timeZone: string,
): Promise<SubscriptionFacts | null> {
  const status = STATUSES[subscription.status];
  if (!status) return null;
  const { customer: customerId = null } = (
    await client.get('mandates', subscription.links.mandate, mandateReply)
  ).links;
  // A customer who has been removed is refused, and their payments must still be seen.
  const customer = customerId
    ? await client
        .get('customers', customerId, customerReply)
        .catch((error: unknown) => (hasReason(error, 'customer_data_removed') ? null : nullIfMissing(error)))
    : null;
  const personName = [customer?.given_name, customer?.family_name].filter(Boolean).join(' ');

  const payments: SubscriptionPayment[] = [];
  for (const payment of await client.list('payments', { subscription: subscription.id }, paymentReply)) {
    const { id: gatewayId, amount: amountCents, currency } = payment;
    const standing = PAYMENT_STATUSES[payment.status];
    const wasCollected =
      standing === 'paid' ||
      (standing === 'failed' && (await verdictOf(client, payment)).kind === 'succeeded');
    const dueOn = calendarDate(payment.charge_date);
    payments.push({
      gatewayId,
      amountCents,
      currency,
      dueOn,
      status: standing,
      paidAt: wasCollected ? instantOf(dueOn, NOON, timeZone) : null,
    });
  }

  const cadence = cadenceOf(subscription);
  const upcoming = subscription.upcoming_payments.map(({ charge_date }) => charge_date);
  const lastDay = lastDayOf(subscription, cadence);
  return {
    name: subscription.name ?? null,
    customerId,
    payer: { name: personName || (customer?.company_name ?? null), email: customer?.email ?? null },
    status,
    terms: { ...cadence, amountCents: subscription.amount, currency: subscription.currency },
    nextDate: upcoming[0] ?? null,
    pausedUntil: null,
    endDate: lastDay && upcoming.reduce(laterOf, lastDay),
    cancelOn: null,
    createdAt: new Date(subscription.created_at),
    payments,
  };
}

/** The first date may have been moved to a working day, even into the next month, and the later ones do not follow it. */
function cadenceOf({
  interval,
  interval_unit: unit,
  day_of_month: dayOfMonth,
  start_date: start,
}: Subscription): Cadence {
  if (!dayOfMonth) return { frequency: unit, intervalCount: interval, anchorDate: start };
  if (dayOfMonth === -1)
    return {
      frequency: 'monthly_last',
      intervalCount: unit === 'yearly' ? 12 * interval : interval,
      anchorDate: withDayOfMonth(start, 31),
    };
  const named = withDayOfMonth(start, dayOfMonth);
  return {
    frequency: unit,
    intervalCount: interval,
    anchorDate: named > start ? addMonths(named, -1) : named,
  };
}

function lastDayOf({ count, end_date: endDate }: Subscription, cadence: Cadence): CalendarDate | null {
  if (count) return billingDate(cadence, count - 1);
  return endDate ? addDays(endDate, -1) : null;
}
