import {
  addDays,
  addMonths,
  type CalendarDate,
  daysBetween,
  firstOfMonth,
  withDayOfMonth,
} from '../platform/calendar.ts';
import type { Frequency, Rhythm } from './frequency.ts';

/** The days on which a plan bills. Each is counted from the anchor, so a short month never moves the next one. */
export interface Cadence extends Rhythm {
  anchorDate: CalendarDate;
}

const LAST = 31;

/** Past its own dates, a plan on fixed dates bills monthly. */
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
  monthly_last: { daysOfMonth: [LAST] },
};

/** Period 0 is the anchor itself, even where the later ones fall on set days of the month. */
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
  // No period is longer than this, so the search can begin near its answer.
  const mostDays = Math.ceil((fewestDaysApart(cadence) * 31) / 28);
  let period = Math.max(earliest, Math.floor(daysBetween(cadence.anchorDate, date) / mostDays));
  while (billingDate(cadence, period) <= date) period += 1;
  return period;
}

/** The date itself, unless the frequency has set days of the month: then the first of those from that date on. */
export function firstBillingDayFrom(date: CalendarDate, frequency: Frequency): CalendarDate {
  if (!('daysOfMonth' in PERIODS[frequency])) return date;
  return billingDate({ anchorDate: addDays(date, -1), frequency, intervalCount: 1 }, 1);
}

export function fewestDaysApart({ frequency, intervalCount }: Rhythm): number {
  const length = PERIODS[frequency];
  if ('days' in length) return length.days * intervalCount;
  return 'months' in length ? 28 * length.months * intervalCount : 28 / length.daysOfMonth.length;
}
