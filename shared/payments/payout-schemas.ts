import { z } from 'zod';
import { providerNameOutput } from '../gateways/released-names.ts';
import { chosenDate, currency, date, id, optionalText, pageOf, paging } from '../platform/value-schemas.ts';

export const MOST_NOTE_CHARACTERS = 500;

/** By the day of arrival at the bank. Both dates are included. */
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
  /** What the bank statement shows. */
  reference: z.string().nullable(),
  arrivesOn: date,
  status: z.enum(['pending', 'paid', 'failed']),
  amountCents: z.int(),
  currency,
  /** It has no lines while this is `waiting` (for the provider) or `ready` (to be read). */
  breakdown: z.enum(['waiting', 'ready', 'itemized', 'unavailable']),
  openLineCount: z.int(),
});
export type PayoutRow = z.output<typeof payoutRow>;

/** `problem` is why the last reading failed. */
export const payoutList = pageOf(payoutRow).extend({ problem: z.string().nullable() });
export type PayoutList = z.output<typeof payoutList>;

/** Each amount has the sign with which it counts, so the first five add up to the net. */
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
  /** For one that failed, the payout that took its money to the bank. */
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
  /** In the payout's currency. The line adds this, less its fee, to the deposit. */
  amountCents: z.int(),
  feeCents: z.int(),
  isMatched: z.boolean(),
  /** Neither matched nor explained. */
  isOpen: z.boolean(),
  /** What its contribution says, which is in another currency where the provider converted it. */
  recorded: z.object({ amountCents: z.int(), currency }).nullable(),
  /** What to search for at the provider. */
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
