import { addDays, addMonths, type CalendarDate } from './calendar.ts';
import type { Frequency } from './frequency.ts';

/** The days on which a plan bills. Each is counted from the anchor, so a short month never moves the next one. */
export interface Cadence {
  anchorDate: CalendarDate;
  frequency: Frequency;
}

export function billingDate({ anchorDate, frequency }: Cadence, period: number): CalendarDate {
  switch (frequency) {
    case 'weekly':
      return addDays(anchorDate, 7 * period);
    case 'biweekly':
      return addDays(anchorDate, 14 * period);
    case 'monthly':
      return addMonths(anchorDate, period);
    case 'quarterly':
      return addMonths(anchorDate, 3 * period);
  }
}

export function firstPeriodAfter(cadence: Cadence, date: CalendarDate, earliest = 0): number {
  let period = earliest;
  while (billingDate(cadence, period) <= date) period += 1;
  return period;
}
