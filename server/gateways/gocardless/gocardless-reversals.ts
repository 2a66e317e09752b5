import pMap from 'p-map';
import type { DisputeFacts, RefundFacts, RefundRequest, ListScope } from '../gateway.ts';
import type { GoCardlessClient } from './gocardless-client.ts';
import { marksOf, metadataOf } from './gocardless-metadata.ts';
import { historyOf } from './gocardless-payments.ts';
import {
  type Event,
  eventReply,
  type Payment,
  paymentReply,
  type Refund,
  refundReply,
} from './gocardless-replies.ts';
import { isBillingRequestId } from './gocardless-setups.ts';

const FAILED_REFUNDS = ['cancelled', 'bounced', 'funds_returned', 'failed'];
const TAKING_BACK = ['failed', 'charged_back', 'chargeback_cancelled'];

function refundFactsOf(refund: Refund): RefundFacts {
  return {
    gatewayId: refund.id,
    gatewayPaymentId: refund.links.payment ?? '',
    idempotencyKey: marksOf(refund).idempotencyKey,
    amountCents: refund.amount,
    currency: refund.currency,
    hasFailed: FAILED_REFUNDS.includes(refund.status),
    createdAt: refund.created_at,
  };
}

export async function createRefund(client: GoCardlessClient, request: RefundRequest): Promise<RefundFacts> {
  const { gatewayPaymentId, amountCents, idempotencyKey } = request;
  // Our own figure, where we have one, makes GoCardless refuse if somebody has just refunded in its dashboard.
  const refundedCents =
    request.refundedCents ?? (await client.get('payments', gatewayPaymentId, paymentReply)).amount_refunded;
  const fields = {
    amount: amountCents,
    total_amount_confirmation: refundedCents + amountCents,
    metadata: metadataOf(request),
    links: { payment: gatewayPaymentId },
  };
  const refund = await client.create('refunds', fields, refundReply, idempotencyKey);
  if (refund.amount !== amountCents)
    throw new Error(`GoCardless’s refund ${refund.id} has this key and another amount.`);
  return refundFactsOf(refund);
}

export async function listRefunds(client: GoCardlessClient, scope: ListScope): Promise<RefundFacts[]> {
  if ('gatewayPaymentId' in scope && isBillingRequestId(scope.gatewayPaymentId)) return [];
  const refunds = await client.list(
    'refunds',
    'since' in scope ? madeSince(scope.since) : { payment: scope.gatewayPaymentId },
    refundReply,
  );
  return refunds.filter(({ links }) => links.payment).map(refundFactsOf);
}

export function madeSince(since: Date): Record<string, string> {
  return { 'created_at[gte]': since.toISOString() };
}

/** GoCardless has no object for a late failure or a chargeback, so they are read from the payments' events. */
export async function listDisputes(client: GoCardlessClient, scope: ListScope): Promise<DisputeFacts[]> {
  const ids = 'since' in scope ? await paymentsTakenBack(client, scope.since) : [scope.gatewayPaymentId];
  const found = await pMap(
    ids,
    async (id) => {
      const returns = returnsIn(await historyOf(client, id));
      if (returns.length === 0) return [];
      const payment = await client.get('payments', id, paymentReply);
      return returns.map((each) => disputeOf(payment, each));
    },
    { concurrency: 5 },
  );
  return found.flat().sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime());
}

async function paymentsTakenBack(client: GoCardlessClient, since: Date): Promise<string[]> {
  const lists = await Promise.all(
    TAKING_BACK.map((action) =>
      client.list('events', { ...madeSince(since), resource_type: 'payments', action }, eventReply),
    ),
  );
  return [...new Set(lists.flat().flatMap(({ links }) => links.payment ?? []))];
}

interface Return {
  event: Event;
  /** The chargeback was withdrawn, or the payment was submitted again and collected. */
  isUndone: boolean;
}

/** Only money that had been collected can be returned. */
function returnsIn(history: Event[]): Return[] {
  const returns: Return[] = [];
  let isCollected = false;
  for (const event of history) {
    if (event.action === 'confirmed' || event.action === 'chargeback_cancelled') {
      isCollected = true;
      for (const each of returns) each.isUndone = true;
    } else if (isCollected && (event.action === 'failed' || event.action === 'charged_back')) {
      isCollected = false;
      returns.push({ event, isUndone: false });
    }
  }
  return returns;
}

function disputeOf(payment: Payment, { event, isUndone }: Return): DisputeFacts {
  return {
    gatewayId: event.id,
    gatewayPaymentId: payment.id,
    amountCents: payment.amount,
    currency: payment.currency,
    // Under the Direct Debit Guarantee the bank's word is final.
    status: isUndone ? 'won' : 'lost',
    reason: event.details.cause ?? 'other',
    isLateReturn: event.action === 'failed',
    respondBy: null,
    createdAt: event.created_at,
  };
}
