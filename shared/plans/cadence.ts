import {
  addDays,
  addMonths,
  type CalendarDate,
  daysBetween,
  firstOfMonth,
  withDayOfMonth,
} from '../platform/calendar.ts';
import type { Frequency, Rhythm } from './frequency.ts';

/**
 * The days on which a plan bills. Each is counted from the anchor date, so a short month never shifts later billing
 * days.
 */
export interface Cadence extends Rhythm {
  anchorDate: CalendarDate;
}

const LAST_DAY_OF_MONTH = 31;

/** The length of each frequency's period. A plan on fixed dates bills monthly once its listed dates have run out. */
const PERIODS: Record<Frequency, { days: number } | { months: number } | { daysOfMonth: number[] }> = {
  daily: { days: 1 },
  weekly: { days: 7 },
  biweekly: { days: 14 },
  every_n_days: { days: 1 },
  monthly: { months: 1 },
  quarterly: { months: 3 },
  yearly: { months: 12 },
  fixed_dates: { months: 1 },
  twice_monthly: { daysOfMonth: [1, 15] },
  monthly_first: { daysOfMonth: [1] },
  monthly_last: { daysOfMonth: [LAST_DAY_OF_MONTH] },
};

/** Period 0 is the anchor date itself, even if later periods fall on set days of the month. */
export function billingDate({ anchorDate, frequency, intervalCount }: Cadence, period: number): CalendarDate {
  const length = PERIODS[frequency];
  const periods = period * intervalCount;
  if ('days' in length) return addDays(anchorDate, length.days * periods);
  if ('months' in length) return addMonths(anchorDate, length.months * periods);
  if (periods === 0) return anchorDate;

  const days = length.daysOfMonth;
  const place = days.filter((day) => withDayOfMonth(anchorDate, day) <= anchorDate).length + periods - 1;
  const month = addMonths(firstOfMonth(anchorDate), Math.floor(place / days.length));
  return withDayOfMonth(month, days[place % days.length] ?? 1);
}

export function billingDates(cadence: Cadence, count: number): CalendarDate[] {
  return Array.from({ length: count }, (_, period) => billingDate(cadence, period));
}

export function firstPeriodAfter(cadence: Cadence, date: CalendarDate, earliest = 0): number {
  // No period is longer than `mostDays`, so the search can start close to the answer without passing it.
  const mostDays = Math.ceil((fewestDaysApart(cadence) * 31) / 28);
  let period = Math.max(earliest, Math.floor(daysBetween(cadence.anchorDate, date) / mostDays));
  while (billingDate(cadence, period) <= date) period += 1;
  return period;
}

/**
 * For a frequency with set days of the month, returns the first such day on or after `date`. Otherwise returns `date`.
 */
export function firstBillingDayFrom(date: CalendarDate, frequency: Frequency): CalendarDate {
  if (!('daysOfMonth' in PERIODS[frequency])) return date;
  return billingDate({ anchorDate: addDays(date, -1), frequency, intervalCount: 1 }, 1);
}

export function fewestDaysApart({ frequency, intervalCount }: Rhythm): number {
  const length = PERIODS[frequency];
  if ('days' in length) return length.days * intervalCount;
  return 'months' in length ? 28 * length.months * intervalCount : 28 / length.daysOfMonth.length;
}
