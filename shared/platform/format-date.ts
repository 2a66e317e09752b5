// Apart from calendar.ts, so that the public pages can show dates without loading Temporal.
import { remembering } from './remembering.ts';

const formatterOf = remembering(
  (locale: string, dateStyle: 'medium' | 'long') =>
    new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }),
);

/** A calendar date, which is the same day wherever it is read. */
export function formatDate(date: string, locale: string, dateStyle: 'medium' | 'long' = 'medium'): string {
  const day = new Date(`${date}T00:00:00Z`);
  // A page may ask about a date that is half typed, and the formatter would throw.
  return Number.isNaN(day.getTime()) ? day.toString() : formatterOf(locale, dateStyle).format(day);
}

export function formatInstant(instant: Date | string, locale: string, timeZone: string): string {
  return new Date(instant).toLocaleString(locale, {
    timeZone,
    year: 'numeric',
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}
