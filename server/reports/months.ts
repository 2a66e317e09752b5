import {
  addDays,
  type CalendarDate,
  firstOfMonth,
  firstOfNextMonth,
  laterOf,
} from '../../shared/platform/calendar.ts';
import type { Period } from './run-report.ts';

/** Each month that the period touches, by its first day, with the days of it that the period covers. */
export function monthsOf({ from, to }: Period): { month: CalendarDate; days: Period }[] {
  const months = [];
  for (let month = firstOfMonth(from); month <= to; month = firstOfNextMonth(month)) {
    const lastDay = addDays(firstOfNextMonth(month), -1);
    months.push({ month, days: { from: laterOf(month, from), to: lastDay < to ? lastDay : to } });
  }
  return months;
}
