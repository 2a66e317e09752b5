import { z } from 'zod';
import { providerNameOutput } from '../gateways/released-names.ts';
import { chosenDate, currency, date, id, optionalText, pageOf, paging } from '../platform/value-schemas.ts';

export const MOST_NOTE_CHARACTERS = 500;

/** Filters payouts by the day on which they arrive at the bank. Both dates are included. */
export const payoutFilter = paging.extend({
  from: chosenDate.optional(),
  to: chosenDate.optional(),
  payoutId: id.optional(),
});
export type PayoutFilter = z.output<typeof payoutFilter>;

const payoutRow = z.object({
  id,
  provider: providerNameOutput,
  gatewayPayoutId: z.string(),
  /** The reference that the bank statement shows. */
  reference: z.string().nullable(),
  arrivesOn: date,
  status: z.enum(['pending', 'paid', 'failed']),
  amountCents: z.int(),
  currency,
  /**
   * The payout has no lines while this is `waiting` (for the provider to list them) or `ready` (for us to read them).
   */
  breakdown: z.enum(['waiting', 'ready', 'itemized', 'unavailable']),
  openLineCount: z.int(),
});
export type PayoutRow = z.output<typeof payoutRow>;

/** `problem` is why the last attempt to read payouts from the provider failed. */
export const payoutList = pageOf(payoutRow).extend({ problem: z.string().nullable() });
export type PayoutList = z.output<typeof payoutList>;

/** The amounts are signed, so the first five add up to `netCents`. */
const fundTotal = z.object({
  fundId: id.nullable(),
  fundName: z.string(),
  grossCents: z.int(),
  refundsCents: z.int(),
  /** What banks took back, less what was reinstated. */
  reversalsCents: z.int(),
  otherCents: z.int(),
  feesCents: z.int(),
  netCents: z.int(),
});
export type FundTotal = z.output<typeof fundTotal>;

export const payoutDetail = payoutRow.extend({
  failureReason: z.string().nullable(),
  /** For a failed payout, the later payout that took its money to the bank. */
  resentInId: id.nullable(),
  funds: z.array(fundTotal),
});
export type PayoutDetail = z.output<typeof payoutDetail>;

export const payoutLineRow = z.object({
  id,
  kind: z.enum([
    'payment',
    'refund',
    'reversal',
    'reinstatement',
    'fee',
    'returned_payout',
    'other',
    'unitemized',
  ]),
  /** The amount in the payout's currency. The line adds this amount, less its fee, to the deposit. */
  amountCents: z.int(),
  feeCents: z.int(),
  isMatched: z.boolean(),
  /** True if the line has been neither matched nor explained by staff. */
  isOpen: z.boolean(),
  /**
   * The amount on the matched contribution. Its currency differs from the payout's if the provider converted the money.
   */
  recorded: z.object({ amountCents: z.int(), currency }).nullable(),
  /** The id to search for in the provider's dashboard. */
  gatewayId: z.string().nullable(),
  description: z.string().nullable(),
  payerName: z.string().nullable(),
  planId: id.nullable(),
  submissionId: id.nullable(),
  returnedPayoutId: id.nullable(),
  fundName: z.string().nullable(),
  chosenFundId: id.nullable(),
  note: z.string().nullable(),
});
export type PayoutLineRow = z.output<typeof payoutLineRow>;

export const lineExplanation = z.object({
  id,
  fundId: id.nullable().default(null),
  note: optionalText(MOST_NOTE_CHARACTERS),
});
export type LineExplanation = z.output<typeof lineExplanation>;
