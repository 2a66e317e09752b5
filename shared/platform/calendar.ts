import { Temporal } from 'temporal-polyfill';

const DAY_MS = 86_400_000;

/** A day with no time or zone, as `YYYY-MM-DD`. Such strings compare in date order. */
export type CalendarDate = string & { readonly __brand: 'CalendarDate' };

export function calendarDate(text: string): CalendarDate {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text))
    throw new RangeError(`"${text}" is not a date in the form YYYY-MM-DD.`);
  return Temporal.PlainDate.from(text).toString() as CalendarDate;
}

function zoned(instant: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
}

export function dateIn(timeZone: string, instant: Date): CalendarDate {
  return zoned(instant, timeZone).toPlainDate().toString() as CalendarDate;
}

export function hourIn(timeZone: string, instant: Date): number {
  return zoned(instant, timeZone).hour;
}

export function instantOf(date: CalendarDate, hour: number, timeZone: string): Date {
  const moment = Temporal.PlainDate.from(date).toZonedDateTime({ timeZone, plainTime: { hour } });
  return new Date(moment.epochMilliseconds);
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  return calendarDate(Temporal.PlainDate.from(date).add({ days }).toString());
}

/** Clamps to the end of a shorter month. */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  return calendarDate(Temporal.PlainDate.from(date).add({ months }).toString());
}

export function firstOfMonth(date: CalendarDate): CalendarDate {
  return calendarDate(`${date.slice(0, 7)}-01`);
}

export function firstOfNextMonth(date: CalendarDate): CalendarDate {
  return addMonths(firstOfMonth(date), 1);
}

export function laterOf(a: CalendarDate, b: CalendarDate): CalendarDate {
  return a > b ? a : b;
}

export function withDayOfMonth(date: CalendarDate, day: number): CalendarDate {
  return calendarDate(Temporal.PlainDate.from(date).with({ day }).toString());
}

/** Counted from 1 January 1970. This is far quicker than Temporal, which matters when 100,000 rows are compared. */
export function dayNumber(date: CalendarDate): number {
  return Date.parse(date) / DAY_MS;
}

/** Negative if `to` is the earlier. */
export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return dayNumber(to) - dayNumber(from);
}
