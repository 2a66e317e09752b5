// Published as `pledgeline/schedule`.
import { buildSchedule } from './build-schedule.ts';
import { dateIn, instantOf } from './calendar.ts';
import { FREQUENCIES, type Frequency } from './frequency.ts';

export type { Frequency };

export interface PaymentPlanScheduleInput {
  totalAmountCents: number;
  downPaymentAmountCents?: number;
  installmentCount: number;
  frequency: Frequency;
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
  const { totalAmountCents, installmentCount, frequency, startDate } = input;
  if (!FREQUENCIES.includes(frequency))
    throw new RangeError(`The frequency must be one of ${FREQUENCIES.join(', ')}.`);
  if (!(startDate instanceof Date) || Number.isNaN(startDate.getTime())) {
    throw new RangeError('The start date must be a valid Date.');
  }

  const downPaymentAmountCents = input.downPaymentAmountCents ?? 0;
  const installments = buildSchedule({
    totalAmountCents,
    downPaymentAmountCents,
    installmentCount,
    frequency,
    anchorDate: dateIn('UTC', startDate),
    firstPeriod: 0,
  });
  return {
    downPaymentAmountCents,
    installmentAmountCents: installments[0]?.amountCents ?? 0,
    installments: installments.map((each) => ({ ...each, dueDate: instantOf(each.dueDate, 0, 'UTC') })),
  };
}
