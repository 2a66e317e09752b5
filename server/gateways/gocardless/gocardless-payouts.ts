import { z } from 'zod';
import { dateIn } from '../../../shared/platform/calendar.ts';
import { date } from '../../../shared/platform/value-schemas.ts';
import { MOST_PAYOUT_LINES, type PayoutFacts, type PayoutReader } from '../payout-reader.ts';
import { createGoCardlessClient, type GoCardlessConnection } from './gocardless-client.ts';
import { GoCardlessError, noVerdictOf, nullIfMissing } from './gocardless-errors.ts';
import { payoutItemReply, payoutLinesOf } from './gocardless-payout-lines.ts';
import { madeSince } from './gocardless-reversals.ts';

/** The answer for the items of a payout that is more than six months old. */
const GONE = 410;

const STATUSES: Partial<Record<string, PayoutFacts['status']>> = { paid: 'paid', bounced: 'failed' };

const payoutReply = z.object({
  id: z.string().min(1),
  amount: z.int(),
  currency: z.string(),
  status: z.string(),
  arrival_date: date.nullish(),
  reference: z.string().nullish(),
  created_at: z.iso.datetime({ offset: true }).transform((text) => new Date(text)),
});

export function createGoCardlessPayoutReader(connection: GoCardlessConnection): PayoutReader {
  const client = createGoCardlessClient(connection);
  return {
    listPayouts: (since) =>
      client
        .list('payouts', madeSince(since), payoutReply)
        .then((payouts) => ({ kind: 'listed' as const, items: payouts.map(payoutFactsOf) }))
        .catch(noVerdictOf),
    readPayout: (gatewayId) =>
      client
        .get('payouts', gatewayId, payoutReply)
        .catch(nullIfMissing)
        .then((payout) => ({ kind: 'read' as const, payout: payout && payoutFactsOf(payout) }))
        .catch(noVerdictOf),
    listLines: async ({ gatewayId, amountCents }) => {
      try {
        const items = payoutLinesOf(
          await client.list('payout_items', { payout: gatewayId }, payoutItemReply),
          amountCents,
        );
        return items.length > MOST_PAYOUT_LINES ? { kind: 'unavailable' } : { kind: 'listed', items };
      } catch (error) {
        return error instanceof GoCardlessError && error.status === GONE
          ? { kind: 'unavailable' }
          : noVerdictOf(error);
      }
    },
  };
}

function payoutFactsOf(payout: z.output<typeof payoutReply>): PayoutFacts {
  const status = STATUSES[payout.status] ?? 'pending';
  return {
    gatewayId: payout.id,
    amountCents: payout.amount,
    currency: payout.currency,
    status,
    arrivesOn: payout.arrival_date ?? dateIn('UTC', payout.created_at),
    reference: payout.reference ?? null,
    failureReason: status === 'failed' ? 'The bank sent it back.' : null,
    breakdown: status === 'pending' ? 'waiting' : 'ready',
    createdAt: payout.created_at,
  };
}
