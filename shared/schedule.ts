// Published as `pledgeline/schedule`.
import { evenSchedule } from './plans/build-schedule.ts';
import { REGULAR_FREQUENCIES, type RegularFrequency } from './plans/frequency.ts';
import { dateIn, instantOf } from './platform/calendar.ts';
import { LIMITS } from './platform/limits.ts';

export type { RegularFrequency as Frequency };

export interface PaymentPlanScheduleInput {
  totalAmountCents: number;
  downPaymentAmountCents?: number;
  installmentCount: number;
  frequency: RegularFrequency;
  /** For `every_n_days`. */
  intervalDays?: number;
  /** Stands for its UTC day, on which the first installment falls. */
  startDate: Date;
}

export interface PaymentPlanSchedule {
  downPaymentAmountCents: number;
  /** The amount of every installment but the last, which also takes the rounding remainder. */
  installmentAmountCents: number;
  /** Empty when the down payment is the whole total. Due dates are midnight UTC. */
  installments: { installmentNumber: number; amountCents: number; dueDate: Date }[];
}

/** @throws RangeError that names the cause, when the terms are impossible. */
export function calculatePaymentPlanSchedule(input: PaymentPlanScheduleInput): PaymentPlanSchedule {
  const { totalAmountCents, startDate } = input;
  const downPaymentAmountCents = input.downPaymentAmountCents ?? 0;
  const problem = problemWith(input);
  if (problem) throw new RangeError(problem);

  const balanceCents = totalAmountCents - downPaymentAmountCents;
  const installments =
    balanceCents === 0
      ? []
      : evenSchedule(balanceCents, { ...input, firstDueDate: dateIn('UTC', startDate) });
  return {
    downPaymentAmountCents,
    installmentAmountCents: installments[0]?.amountCents ?? 0,
    installments: installments.map((each) => ({ ...each, dueDate: instantOf(each.dueDate, 0, 'UTC') })),
  };
}

function problemWith(input: PaymentPlanScheduleInput): string | null {
  const { totalAmountCents: total, installmentCount: count, frequency, intervalDays = 0, startDate } = input;
  const down = input.downPaymentAmountCents ?? 0;
  const isWithin = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;
  if (!REGULAR_FREQUENCIES.includes(frequency))
    return `The frequency must be one of ${REGULAR_FREQUENCIES.join(', ')}.`;
  if (frequency === 'every_n_days' && !isWithin(intervalDays, LIMITS.intervalDays))
    return `intervalDays must be a whole number from 1 to ${LIMITS.intervalDays}.`;
  if (!(startDate instanceof Date) || Number.isNaN(startDate.getTime()))
    return 'The start date must be a valid Date.';
  if (!Number.isSafeInteger(total) || total <= 0)
    return 'The total must be a whole number of cents above zero.';
  if (!Number.isSafeInteger(down) || down < 0)
    return 'The down payment must be a whole number of cents, zero or more.';
  if (down > total) return 'The down payment cannot be more than the total.';
  if (!isWithin(count, LIMITS.installments))
    return `The number of installments must be a whole number from 1 to ${LIMITS.installments}.`;
  return down < total && total - down < count
    ? 'The balance is too small to split into that many installments.'
    : null;
}
