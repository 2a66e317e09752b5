import { chargeOf, feeOn } from '../../../shared/forms/covered-fee.ts';
import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { addDays, addMonths, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { expectedSchedule } from '../../payments/plan-changes/preview-change.ts';
import { dueDateChargedOn, type Ledger } from '../../plans/ledger.ts';
import { isPastEnd } from '../../plans/recurring-gift.ts';
import type { Plan } from '../../plans/tables.ts';

const MONTHS_AHEAD = 24;

export interface ComingPayment {
  installmentNumber: number;
  date: CalendarDate;
  /** The amount charged, including any fee that the payer covers. */
  chargeCents: number;
}

/** A recurring gift's payments that have no installment row yet, with the numbers that those installments will get. */
function giftsAfter(plan: Plan, day: CalendarDate, horizon: CalendarDate): ComingPayment[] {
  const chargeCents = plan.installmentAmountCents + feeOn(plan.installmentAmountCents, plan);
  const first = firstPeriodAfter(plan, dueDateChargedOn(plan, day));
  const gifts: ComingPayment[] = [];
  for (;;) {
    const dueDate = billingDate(plan, first + gifts.length);
    if (dueDate > horizon || isPastEnd(plan, dueDate)) return gifts;
    const installmentNumber = plan.installmentCount + gifts.length + 1;
    gifts.push({ installmentNumber, date: addDays(dueDate, -plan.chargeDaysBefore), chargeCents });
  }
}

export function comingPayments(ledger: Ledger, today: CalendarDate): ComingPayment[] {
  const { plan, installments } = ledger;
  if (plan.status === 'failed' || (plan.status === 'paused' && plan.pausedUntil === null)) return [];

  const schedule = expectedSchedule(ledger);
  const retryOf = (number: number): CalendarDate | null | undefined =>
    plan.status === 'active'
      ? installments.find(({ installmentNumber }) => installmentNumber === number)?.nextRetryDate
      : null;
  const stored = schedule.map((line) => ({
    installmentNumber: line.installmentNumber,
    date: retryOf(line.installmentNumber) ?? line.dueDate,
    chargeCents: chargeOf(line),
  }));
  const last = stored.at(-1);
  const later =
    last && plan.kind === 'recurring'
      ? giftsAfter(plan, laterOf(last.date, today), addMonths(today, MONTHS_AHEAD))
      : [];
  return [...stored, ...later].filter(({ date }) => date >= today);
}
