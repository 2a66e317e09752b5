import type Stripe from 'stripe';
import { dateIn } from '../../../shared/platform/calendar.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { MOST_PAYOUT_LINES, type PayoutFacts, type PayoutReader } from '../payout-reader.ts';
import { createStripeClient, type StripeConnection } from './stripe-client.ts';
import { isMissing, noVerdictOf } from './stripe-errors.ts';
import { payoutLinesOf } from './stripe-payout-lines.ts';
import { genuine, instantOf, itemsOf } from './stripe-replies.ts';

const STATUSES: Partial<Record<string, PayoutFacts['status']>> = {
  paid: 'paid',
  failed: 'failed',
  canceled: 'failed',
};

const BREAKDOWNS: Partial<Record<string, PayoutFacts['breakdown']>> = {
  completed: 'ready',
  not_applicable: 'unavailable',
};

export function createStripePayoutReader(connection: StripeConnection): PayoutReader {
  const stripe = createStripeClient(connection);
  return {
    listPayouts: (since) => listPayouts(stripe, since).catch(noVerdictOf),
    readPayout: (gatewayId) =>
      stripe.v1.payouts
        .retrieve(gatewayId)
        .then((payout) => ({ kind: 'read' as const, payout: payoutFactsOf(genuine(payout)) }))
        .catch((error: unknown) => (isMissing(error) ? { kind: 'read', payout: null } : noVerdictOf(error))),
    listLines: ({ gatewayId }) => listLines(stripe, gatewayId).catch(noVerdictOf),
  };
}

async function listPayouts(stripe: Stripe, since: Date): ReturnType<PayoutReader['listPayouts']> {
  const created = { gte: Math.floor(since.getTime() / SECOND_MS) };
  const items: PayoutFacts[] = [];
  for await (const payout of itemsOf((page) => stripe.v1.payouts.list({ ...page, created })))
    items.push(payoutFactsOf(payout));
  return { kind: 'listed', items: items.reverse() };
}

async function listLines(stripe: Stripe, payout: string): ReturnType<PayoutReader['listLines']> {
  const pages = itemsOf((page) =>
    stripe.v1.balanceTransactions.list({ ...page, payout, expand: ['data.source'] }),
  );
  const transactions: Stripe.BalanceTransaction[] = [];
  for await (const transaction of pages) {
    if (transactions.push(transaction) > MOST_PAYOUT_LINES) return { kind: 'unavailable' };
  }
  return { kind: 'listed', items: payoutLinesOf(payout, transactions.reverse()) };
}

function payoutFactsOf(payout: Stripe.Payout): PayoutFacts {
  return {
    gatewayId: payout.id,
    amountCents: payout.amount,
    currency: payout.currency.toUpperCase(),
    status: STATUSES[payout.status] ?? 'pending',
    // A date, which Stripe sends as its midnight in UTC.
    arrivesOn: dateIn('UTC', instantOf(payout.arrival_date)),
    reference: payout.statement_descriptor,
    failureReason: payout.status === 'canceled' ? 'It was canceled.' : payout.failure_message,
    breakdown: BREAKDOWNS[payout.reconciliation_status] ?? 'waiting',
    createdAt: instantOf(payout.created),
  };
}
