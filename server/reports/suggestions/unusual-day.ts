import type { CalendarDate } from '../../../shared/platform/calendar.ts';

export const RECENT_DAYS = 14;
export const USUAL_DAYS = 56;

const FEWEST = 5;
const TIMES_USUAL = 3;
/** Some cards always fail, however well the last weeks went. */
const LEAST_DECLINE_RATE = 0.03;

export interface DayCount {
  day: CalendarDate;
  count: number;
  /** The charges of which `count` were declined. For refunds it is 1, so that the rate is by the day. */
  outOf: number;
}

export interface UnusualDay extends DayCount {
  /** Null with nothing earlier to go by. */
  usualRate: number | null;
}

/** Takes consecutive days, oldest first, and gives the recent ones that stand out from the weeks before them, newest first. */
export function findUnusualDays(days: DayCount[]): UnusualDay[] {
  return days
    .flatMap((day, place) => {
      if (place < days.length - RECENT_DAYS) return [];
      const before = days.slice(Math.max(0, place - USUAL_DAYS), place);
      const total = (key: 'count' | 'outOf'): number => before.reduce((sum, each) => sum + each[key], 0);
      const usualRate = total('outOf') > 0 ? total('count') / total('outOf') : null;
      const expected = Math.max(usualRate ?? 0, LEAST_DECLINE_RATE) * day.outOf;
      return day.count >= Math.max(FEWEST, TIMES_USUAL * expected) ? [{ ...day, usualRate }] : [];
    })
    .reverse();
}

export function failureReasons({ count, outOf, usualRate }: UnusualDay, locale: string): string[] {
  const percent = new Intl.NumberFormat(locale, { style: 'percent', maximumFractionDigits: 1 });
  return [
    `${count.toLocaleString(locale)} of ${outOf.toLocaleString(locale)} automatic charges (${percent.format(count / outOf)}) were declined at their first try.`,
    usualRate === null
      ? 'There were no charges in the eight weeks before to compare with.'
      : `In the eight weeks before, ${percent.format(usualRate)} were.`,
  ];
}

export function refundReasons({ count, usualRate }: UnusualDay, locale: string): string[] {
  const earlier = Math.round((usualRate ?? 0) * USUAL_DAYS);
  return [
    `${count.toLocaleString(locale)} refunds were made on this day.`,
    `The whole of the eight weeks before had ${earlier === 0 ? 'none' : earlier.toLocaleString(locale)}.`,
  ];
}
