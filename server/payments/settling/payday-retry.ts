import { LONGEST_PAYDAY_WAIT_DAYS, type Payday } from '../../../shared/payments/paydays.ts';
import { billingDate, type Cadence, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { addDays, type CalendarDate, calendarDate } from '../../../shared/platform/calendar.ts';
import { firstChargeDateOf, type Ledger, repetitionOf, waitingInstallments } from '../../plans/ledger.ts';
import type { Installment } from '../../plans/tables.ts';

function every(frequency: Cadence['frequency'], anchor: string): Cadence {
  return { frequency, intervalCount: 1, anchorDate: calendarDate(anchor) };
}

/** For each payday setting, the days that follow a payday. The anchor 2000-01-01 is a Saturday. */
const DAYS_AFTER_PAYDAY: Record<Payday, Cadence[]> = {
  none: [],
  fridays: [every('weekly', '2000-01-01')],
  twice_monthly: [every('monthly', '2000-01-01'), every('monthly', '2000-01-16')],
  day_25: [every('monthly', '2000-01-26')],
  month_end: [every('monthly', '2000-01-01')],
};

interface WaitLimits {
  firstFailedOn: CalendarDate;
  /** The result of `lastDayToWait`. Undefined sets no limit. */
  lastDay: string | undefined;
}

/**
 * Returns the first day on or after `planned` that follows a payday, or `planned` itself if that would be too long a
 * wait. The result is never before `planned`.
 */
export function afterPayday(
  payday: Payday,
  planned: CalendarDate,
  { firstFailedOn, lastDay }: WaitLimits,
): CalendarDate {
  const [day] = DAYS_AFTER_PAYDAY[payday]
    .map((cadence) => billingDate(cadence, firstPeriodAfter(cadence, addDays(planned, -1))))
    .sort();
  const isInTime = day && day <= addDays(firstFailedOn, LONGEST_PAYDAY_WAIT_DAYS) && day <= (lastDay ?? day);
  return isInTime ? day : planned;
}

/**
 * The last day to which a retry may be put off. A later retry would run into the plan's next payment or pass its end
 * date.
 */
export function lastDayToWait(ledger: Ledger, declined: Installment): string | undefined {
  const { plan } = ledger;
  const next = waitingInstallments(ledger).map((each) => firstChargeDateOf(plan, each));
  if (plan.kind === 'recurring') next.push(billingDate(plan, firstPeriodAfter(plan, declined.dueDate)));
  const { endDate } = repetitionOf(plan);
  return [...next.map((day) => addDays(day, -1)), ...(endDate ? [endDate] : [])].sort()[0];
}
