import type { Choices } from '../forms/order-schemas.ts';
import type { TemplateSettings } from '../forms/template-schemas.ts';
import {
  addDays,
  addMonths,
  type CalendarDate,
  firstOfNextMonth,
  withDayOfMonth,
} from '../platform/calendar.ts';
import { billingDate, firstBillingDayFrom } from './cadence.ts';
import { type Frequency, rhythmOf } from './frequency.ts';

export interface PlanDates {
  anchorDate: CalendarDate;
  /** The due dates in ascending order, none after the end date. Some may be in the past if the payer joins late. */
  dates: CalendarDate[];
}

type StartChoices = Pick<Choices, 'startsInOneMonth' | 'dayOfMonth'>;

/** Up to `most` due dates, for a payer who enrolls today. */
export function planDatesOf(
  template: TemplateSettings,
  start: StartChoices,
  today: CalendarDate,
  most: number,
): PlanDates {
  const { frequency, fixedDates, endDate, chargeDaysBefore } = template;
  if (frequency === 'fixed_dates')
    return { anchorDate: fixedDates[0] ?? today, dates: fixedDates.slice(0, most) };

  const cadence = { ...rhythmOf(template), anchorDate: anchorOf(template, start, today) };
  const startsToday = template.startTiming === 'immediate' && cadence.anchorDate === today;
  // Only one payment is ever taken for starting today: the down payment, or else the first installment.
  const isTooSoon = (date: CalendarDate): boolean =>
    template.startTiming === 'immediate' &&
    date <= addDays(today, chargeDaysBefore) &&
    (template.downPaymentRequired || (startsToday && date > today));

  const dates: CalendarDate[] = [];
  for (let period = 0; dates.length < most; period += 1) {
    const date = billingDate(cadence, period);
    if (endDate && date > endDate) break;
    if (dates.length > 1 || !isTooSoon(date)) dates.push(date);
  }
  return { anchorDate: cadence.anchorDate, dates };
}

/**
 * The choice of start date that the payer is offered. "In one month" is not offered if the first installment is at
 * least a month away anyway.
 */
export function startChoiceOf(
  template: TemplateSettings,
  today: CalendarDate,
): TemplateSettings['startChoice'] {
  const { startChoice, startTiming, frequency, downPaymentRequired } = template;
  if (startTiming !== 'immediate' || frequency === 'fixed_dates') return 'none';
  if (startChoice === 'day_of_month') return hasDayOfMonth(frequency) ? startChoice : 'none';
  const first = billingDate({ ...rhythmOf(template), anchorDate: today }, downPaymentRequired ? 1 : 0);
  return first < addMonths(today, 1) ? startChoice : 'none';
}

export function hasDayOfMonth(frequency: Frequency): boolean {
  return frequency === 'monthly' || frequency === 'quarterly' || frequency === 'yearly';
}

function anchorOf(
  template: TemplateSettings,
  { startsInOneMonth, dayOfMonth }: StartChoices,
  today: CalendarDate,
): CalendarDate {
  const { startTiming, startDate, frequency } = template;
  if (startTiming === 'first_of_next_month') return firstBillingDayFrom(firstOfNextMonth(today), frequency);
  if (startTiming === 'specific_date') return firstBillingDayFrom(startDate ?? today, frequency);

  const choice = startChoiceOf(template, today);
  if (choice === 'now_or_in_one_month' && startsInOneMonth)
    return firstBillingDayFrom(addMonths(today, 1), frequency);
  if (choice !== 'day_of_month' || dayOfMonth === null) return today;
  const thisMonth = withDayOfMonth(today, dayOfMonth);
  return thisMonth < today ? addMonths(thisMonth, 1) : thisMonth;
}
