import { billingDate, type Cadence } from './cadence.ts';
import type { CalendarDate } from './calendar.ts';
import { LIMITS } from './limits.ts';
import { type Cents, cents } from './money.ts';

export interface ScheduledInstallment {
  installmentNumber: number;
  amountCents: Cents;
  dueDate: CalendarDate;
}

export interface ScheduleTerms extends Cadence {
  totalAmountCents: number;
  downPaymentAmountCents: number;
  installmentCount: number;
  /** How many periods after the anchor the first installment falls. */
  firstPeriod: number;
}

/** The one schedule function. Rounds down, and the last installment takes the remainder. */
export function buildSchedule(terms: ScheduleTerms): ScheduledInstallment[] {
  const problem = problemWith(terms);
  if (problem) throw new RangeError(problem);

  const count = terms.installmentCount;
  const balance = terms.totalAmountCents - terms.downPaymentAmountCents;
  if (balance === 0) return [];

  const share = Math.floor(balance / count);
  return Array.from({ length: count }, (_, index) => ({
    installmentNumber: index + 1,
    amountCents: cents(index < count - 1 ? share : balance - share * (count - 1)),
    dueDate: billingDate(terms, terms.firstPeriod + index),
  }));
}

function problemWith(terms: ScheduleTerms): string | null {
  const { totalAmountCents: total, downPaymentAmountCents: down, installmentCount: count } = terms;
  if (!Number.isSafeInteger(total) || total <= 0)
    return 'The total must be a whole number of cents above zero.';
  if (!Number.isSafeInteger(down) || down < 0)
    return 'The down payment must be a whole number of cents, zero or more.';
  if (down > total) return 'The down payment cannot be more than the total.';
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.installments) {
    return `The number of installments must be a whole number from 1 to ${LIMITS.installments}.`;
  }
  if (down < total && total - down < count)
    return 'The balance is too small to split into that many installments.';
  return null;
}
