import { type Cents, cents } from './money.ts';

// A percentage is held in basis points, hundredths of a percent, so that no amount is ever made from a fraction.

export const WHOLE = 10_000;

/** Rounded down. */
export function percentOf(amountCents: number, basisPoints: number): Cents {
  return cents(Math.floor((amountCents * basisPoints) / WHOLE));
}

export function formatPercent(basisPoints: number): string {
  return `${basisPoints / 100}%`;
}
