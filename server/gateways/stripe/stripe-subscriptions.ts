import type Stripe from 'stripe';
import { type CalendarDate, dateIn, instantOf as instantOn } from '../../../shared/platform/calendar.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import type { NoVerdict } from '../gateway.ts';
import type { SubscriptionGateway, SubscriptionRequest } from '../subscriptions.ts';
import { createStripeClient, type StripeConnection } from './stripe-client.ts';
import { isMissing, noVerdictOf } from './stripe-errors.ts';
import { periodEndFrom } from './stripe-periods.ts';
import { genuine, idOf, instantOf, itemsOf } from './stripe-replies.ts';
import { subscriptionFactsOf } from './stripe-subscription-facts.ts';

const PAGE_SIZE = 25;
const NOON = 12;

export function createStripeSubscriptions(connection: StripeConnection): SubscriptionGateway {
  const stripe = createStripeClient(connection);
  return {
    list: (cursor) =>
      stripe.v1.subscriptions
        .list({ status: 'all', limit: PAGE_SIZE, starting_after: cursor ?? undefined })
        .then(({ data, has_more: hasMore }) => {
          const ids = data.map((each) => genuine(each).id);
          return { kind: 'listed' as const, ids, next: hasMore ? (ids.at(-1) ?? null) : null };
        })
        .catch(noVerdictOf),

    read: async (gatewayId, timeZone) => {
      try {
        const subscription = genuine(
          await stripe.v1.subscriptions.retrieve(gatewayId, { expand: ['customer'] }),
        );
        const invoices: Stripe.Invoice[] = [];
        const filter = { subscription: gatewayId, expand: ['data.payments'] };
        for await (const invoice of itemsOf((page) => stripe.v1.invoices.list({ ...page, ...filter })))
          invoices.unshift(invoice);
        return { kind: 'read', subscription: subscriptionFactsOf(subscription, invoices, timeZone) };
      } catch (error) {
        return isMissing(error) ? { kind: 'read', subscription: null } : noVerdictOf(error);
      }
    },

    // Each payment also brings an invoice's event, which names the subscription.
    ownerOf: () => Promise.resolve({ kind: 'read', gatewayId: null }),

    change: (request) => changeSubscription(stripe, request).catch(noVerdictOf),
  };
}

async function changeSubscription(
  stripe: Stripe,
  request: SubscriptionRequest,
): Promise<{ kind: 'changed' } | NoVerdict> {
  const { gatewayId, idempotencyKey, change } = request;
  const subscription = genuine(await stripe.v1.subscriptions.retrieve(gatewayId));
  if (change.type === 'resume' && subscription.status === 'paused')
    return {
      kind: 'refused',
      reason: 'invalid_request',
      detail: 'This kind of pause can only be ended in Stripe’s dashboard.',
    };
  if (change.type === 'cancel' && !change.on) {
    // Stripe refuses to cancel twice.
    if (subscription.status !== 'canceled') genuine(await stripe.v1.subscriptions.cancel(gatewayId));
  } else {
    // A gift buys no time, so nothing is credited or billed for part of a period.
    const params = {
      ...(await paramsOf(stripe, request, subscription)),
      proration_behavior: 'none',
    } as const;
    genuine(await stripe.v1.subscriptions.update(gatewayId, params, { idempotencyKey }));
  }
  return { kind: 'changed' };
}

async function paramsOf(
  stripe: Stripe,
  { change, timeZone, idempotencyKey }: SubscriptionRequest,
  { items, currency, billing_cycle_anchor: anchor, cancel_at: cancelAt }: Stripe.Subscription,
): Promise<Stripe.SubscriptionUpdateParams> {
  const secondsAt = (date: CalendarDate, hour: number): number =>
    instantOn(date, hour, timeZone).getTime() / SECOND_MS;
  const [item] = items.data;
  const recurring = item?.price.recurring;
  if (!recurring) throw new Error('Stripe sent a subscription without a recurring price.');
  switch (change.type) {
    case 'pause':
      return {
        pause_collection: {
          behavior: 'void',
          ...(change.until && { resumes_at: secondsAt(change.until, 0) }),
        },
      };
    case 'resume':
      return { pause_collection: '' };
    // Stripe bills only part of a later period that is cut short, even with prorations off, so it ends between two.
    case 'cancel': {
      const from = Math.max(change.on ? secondsAt(change.on, 0) : 0, item.current_period_end);
      return { cancel_at: periodEndFrom(from, anchor, recurring) };
    }
    // A trial's end becomes the billing day, and it is Stripe's one way to name a later date for that.
    case 'day': {
      const trialEnd = secondsAt(change.date, NOON);
      const lastMidnight = cancelAt && secondsAt(dateIn(timeZone, instantOf(cancelAt)), 0);
      return {
        trial_end: trialEnd,
        ...(lastMidnight && { cancel_at: periodEndFrom(lastMidnight, trialEnd, recurring) }),
      };
    }
    case 'method':
      return { default_payment_method: change.gatewayMethodId };
    case 'amount': {
      const price = {
        currency,
        product: await activeProduct(stripe, idOf(item.price.product) ?? '', idempotencyKey),
        unit_amount: change.amountCents,
        recurring: { interval: recurring.interval, interval_count: recurring.interval_count },
      };
      return { items: [{ id: item.id, quantity: 1, price_data: price }] };
    }
  }
}

/** An archived product's subscriptions run on, but it takes no new price. */
async function activeProduct(stripe: Stripe, id: string, key: string): Promise<string> {
  const { active, name } = genuine(await stripe.v1.products.retrieve(id));
  if (active) return id;
  return genuine(await stripe.v1.products.create({ name }, { idempotencyKey: `${key}:product` })).id;
}
