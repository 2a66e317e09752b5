import { type Cents, cents } from '../platform/money.ts';
import { percentOf, WHOLE } from '../platform/percent.ts';

/**
 * The processing fee that the provider keeps from each charge. Both fields are zero if the payer does not cover the
 * fee.
 */
export interface FeeRate {
  feeBasisPoints: number;
  feeFixedCents: Cents;
}

export const NO_FEE: FeeRate = { feeBasisPoints: 0, feeFixedCents: cents(0) };

export function coversFees({ feeBasisPoints, feeFixedCents }: FeeRate): boolean {
  return feeBasisPoints > 0 || feeFixedCents > 0;
}

/**
 * Returns the fee to add to a charge so that the organization receives the whole amount. It allows for the provider
 * taking its percentage of the added fee too.
 */
export function feeOn(amountCents: number, { feeBasisPoints, feeFixedCents }: FeeRate): Cents {
  if (amountCents === 0) return cents(0);
  const chargeCents = Math.ceil(((amountCents + feeFixedCents) * WHOLE) / (WHOLE - feeBasisPoints));
  return cents(chargeCents - amountCents);
}

/** The inverse of `feeOn`: returns the fee that is included in a whole charge. */
export function feeIn(chargeCents: number, { feeBasisPoints, feeFixedCents }: FeeRate): Cents {
  return cents(chargeCents - Math.max(0, percentOf(chargeCents, WHOLE - feeBasisPoints) - feeFixedCents));
}

export function withFee<Line extends { amountCents: Cents }>(
  line: Line,
  rate: FeeRate,
): Line & { feeCents?: Cents } {
  return coversFees(rate) ? { ...line, feeCents: feeOn(line.amountCents, rate) } : line;
}

/** What leaves the payer's account for this line of a schedule. */
export function chargeOf({ amountCents, feeCents = 0 }: { amountCents: number; feeCents?: number }): Cents {
  return cents(amountCents + feeCents);
}
