import type Stripe from 'stripe';
import { SECOND_MS } from '../../platform/clock.ts';
import type { DisputeFacts, GatewayPayment, Listed, RefundFacts, ListScope } from '../gateway.ts';
import { isMissing, noVerdictOf } from './stripe-errors.ts';
import { type Intent, paymentOf, WITH_METHOD, WITH_METHODS } from './stripe-intents.ts';
import { genuine, itemsOf } from './stripe-replies.ts';
import { disputeFactsOf, refundFactsOf } from './stripe-reversals.ts';

export function listPayments(stripe: Stripe, scope: ListScope): Promise<Listed<GatewayPayment>> {
  const intents =
    'since' in scope
      ? itemsOf((page) => stripe.v1.paymentIntents.list({ ...page, ...filterOf(scope), ...WITH_METHODS }))
      : oneIntent(stripe, scope.gatewayPaymentId);
  return collect<Intent, GatewayPayment>(scope, intents, paymentOf);
}

export function listRefunds(stripe: Stripe, scope: ListScope): Promise<Listed<RefundFacts>> {
  const refunds = itemsOf((page) => stripe.v1.refunds.list({ ...page, ...filterOf(scope) }));
  return collect(scope, refunds, refundFactsOf);
}

export function listDisputes(stripe: Stripe, scope: ListScope): Promise<Listed<DisputeFacts>> {
  const disputes = itemsOf((page) => stripe.v1.disputes.list({ ...page, ...filterOf(scope) }));
  return collect(scope, disputes, disputeFactsOf);
}

async function* oneIntent(stripe: Stripe, id: string): AsyncGenerator<Intent> {
  const intents = id.startsWith('seti_') ? stripe.v1.setupIntents : stripe.v1.paymentIntents;
  yield genuine(await intents.retrieve(id, WITH_METHOD));
}

function filterOf(scope: ListScope): { created: { gte: number } } | { payment_intent: string } {
  return 'since' in scope
    ? { created: { gte: Math.floor(scope.since.getTime() / SECOND_MS) } }
    : { payment_intent: scope.gatewayPaymentId };
}

async function collect<Item, Facts>(
  scope: ListScope,
  newestFirst: AsyncIterable<Item>,
  read: (item: Item) => Facts | null,
): Promise<Listed<Facts>> {
  const items: Facts[] = [];
  try {
    for await (const item of newestFirst) {
      const facts = read(item);
      if (facts) items.push(facts);
    }
  } catch (error) {
    const isUnknownPayment = 'gatewayPaymentId' in scope && items.length === 0 && isMissing(error);
    if (!isUnknownPayment) return noVerdictOf(error);
  }
  return { kind: 'listed', items: items.reverse() };
}
