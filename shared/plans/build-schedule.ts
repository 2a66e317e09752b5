import type { CalendarDate } from '../platform/calendar.ts';
import { type Cents, cents } from '../platform/money.ts';
import { percentOf } from '../platform/percent.ts';
import { billingDates } from './cadence.ts';
import { type RegularFrequency, type Repetition, rhythmOf } from './frequency.ts';

export interface ScheduledInstallment {
  installmentNumber: number;
  amountCents: Cents;
  dueDate: CalendarDate;
  /** Charged on top, where the payer covers processing fees. */
  feeCents?: Cents;
  /** Set on the last line of a recurring gift's schedule, to say how the gift continues. */
  repeats?: Repetition;
}

/** How a balance is split into installments. With none of these fields set, it is split evenly. */
export interface SplitRule {
  firstAmountCents?: number | null;
  eachAmountCents?: number | null;
  sharesBasisPoints?: number[] | null;
}

/**
 * Splits a balance into one installment for each date. Every schedule is built here. Amounts are rounded down, and the
 * last installment takes the remainder.
 */
export function buildSchedule(
  balanceCents: number,
  dates: CalendarDate[],
  split: SplitRule = {},
): ScheduledInstallment[] {
  const { firstAmountCents = null, eachAmountCents, sharesBasisPoints } = split;
  const evenCount = dates.length - (firstAmountCents === null ? 0 : 1);
  const usualCents = eachAmountCents ?? Math.floor((balanceCents - (firstAmountCents ?? 0)) / evenCount);
  const amountAt = (index: number): number => {
    if (sharesBasisPoints) return percentOf(balanceCents, sharesBasisPoints[index] ?? 0);
    return index === 0 ? (firstAmountCents ?? usualCents) : usualCents;
  };

  let leftCents = balanceCents;
  return dates.map((dueDate, index) => {
    const amountCents = cents(index === dates.length - 1 ? leftCents : amountAt(index));
    leftCents -= amountCents;
    return { installmentNumber: index + 1, amountCents, dueDate };
  });
}

export interface EvenTerms {
  installmentCount: number;
  frequency: RegularFrequency;
  intervalDays?: number | null;
  firstDueDate: CalendarDate;
}

export function evenSchedule(balanceCents: number, terms: EvenTerms): ScheduledInstallment[] {
  const cadence = { ...rhythmOf(terms), anchorDate: terms.firstDueDate };
  return buildSchedule(balanceCents, billingDates(cadence, terms.installmentCount));
}
