// Apart from calendar.ts, so that the public pages can show dates without loading Temporal.

/** A calendar date, which is the same day wherever it is read. */
export function formatDate(date: string, locale: string, dateStyle: 'medium' | 'long' = 'medium'): string {
  return new Date(`${date}T00:00:00Z`).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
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
