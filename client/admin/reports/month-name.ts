export function monthName(firstDay: string, locale: string): string {
  return new Date(`${firstDay}T00:00:00Z`).toLocaleDateString(locale, {
    month: 'short',
    year: 'numeric',
    timeZone: 'UTC',
  });
}
