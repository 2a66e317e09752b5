import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { DAY_MS } from '../clock.ts';

export type DateOrder = 'dmy' | 'mdy';

const LONGEST = 60;
const [FIRST_YEAR, LAST_YEAR] = [1950, 2149];
/** The day that spreadsheets count from. */
const SERIAL_ZERO_MS = Date.UTC(1899, 11, 30);

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d{2})(?::(\d{2})(?:[.,]\d+)?)? ?([ap]\.?m\.?)? ?(Z|UTC|GMT|[+-]\d{2}(?::?\d{2})?)?$/i;
const NUMERIC = /^(\d{1,2}) ?([/.-]) ?(\d{1,2}) ?\2 ?(\d{4}|\d{2})\.?$/;
const YEAR_FIRST = /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})$|^(\d{4})(\d{2})(\d{2})$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const DAY_THEN_NAME =
  /^(\d{1,2})(?:st|nd|rd|th|er)?[ ./-]*(?:of |de )?(\p{L}{3,})[ .,/-]*(?:de )?(\d{4}|\d{2})$/iu;
const NAME_THEN_DAY = /^(\p{L}{3,})[ ./-]*(\d{1,2})(?:st|nd|rd|th)?[ ,/-]+(\d{4}|\d{2})$/iu;

const MONTH_NAMES = ['en', 'de', 'fr', 'es', 'nl', 'it', 'pt'].flatMap((locale) => {
  const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
});

function monthOf(name: string): number {
  const start = name.toLowerCase();
  const months = new Set(
    MONTH_NAMES.flatMap((each, place) => (each.startsWith(start) ? [(place % 12) + 1] : [])),
  );
  return months.size === 1 ? ([...months][0] ?? 0) : 0;
}

function dayOf(yearText = '', month: number, day: number): CalendarDate | null {
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= FIRST_YEAR && year <= LAST_YEAR
    ? (date.toISOString().slice(0, 10) as CalendarDate)
    : null;
}

/** A spreadsheet's count of days as "2027-01-31 09:30:00". */
export function fromSerial(serial: number): string | null {
  if (serial < 1 || serial > 2_000_000) return null;
  const text = new Date(SERIAL_ZERO_MS + Math.round(serial * 86_400) * 1000).toISOString();
  return `${text.slice(0, 10)} ${text.slice(11, 19)}`.replace(' 00:00:00', '');
}

export function isSerial(text: string): boolean {
  return /^[3-6]\d{4}(?:\.\d+)?$/.test(text);
}

function withoutTime(text: string): string {
  return text.normalize('NFKC').replace(TIME, '').replace(WEEKDAY, '');
}

/** What a date says about its file: that the day or the month comes first, that it could be either, or nothing. */
export function orderShownBy(text: string): DateOrder | 'either' | null {
  const [, first, , second] = (text.length <= LONGEST && NUMERIC.exec(withoutTime(text))) || [];
  const [one, other] = [Number(first), Number(second)];
  if (!one || !other || one === other || (one > 12 && other > 12)) return null;
  if (one > 12) return 'dmy';
  return other > 12 ? 'mdy' : 'either';
}

function readDay(text: string, order: DateOrder): CalendarDate | null {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return dayOf(iso[1] ?? iso[4], Number(iso[2] ?? iso[5]), Number(iso[3] ?? iso[6]));
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [one, other] = [Number(numeric[1]), Number(numeric[3])];
    return order === 'dmy' ? dayOf(numeric[4], other, one) : dayOf(numeric[4], one, other);
  }
  const dayFirst = DAY_THEN_NAME.exec(text);
  if (dayFirst) return dayOf(dayFirst[3], monthOf(dayFirst[2] ?? ''), Number(dayFirst[1]));
  const nameFirst = NAME_THEN_DAY.exec(text);
  return nameFirst && dayOf(nameFirst[3], monthOf(nameFirst[1] ?? ''), Number(nameFirst[2]));
}

export function looksLikeDate(text: string): boolean {
  return (
    text.length <= LONGEST &&
    (readDay(withoutTime(text), 'dmy') ?? readDay(withoutTime(text), 'mdy')) !== null
  );
}

// Temporal is too slow for a hundred thousand rows.
const dayFormats = new Map<string, Intl.DateTimeFormat>();

function dayIn(timeZone: string, instantMs: number): CalendarDate {
  const format =
    dayFormats.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short' });
  dayFormats.set(timeZone, format);
  return format.format(instantMs) as CalendarDate;
}

export interface DateSetting {
  order: DateOrder;
  /** The organization's. A time in a named zone falls on its day there. */
  timeZone: string;
  /** Whether the column says that its times are UTC. */
  isUtc: boolean;
}

export function readDate(cell: string, { order, timeZone, isUtc }: DateSetting): CalendarDate | null {
  if (cell.length > LONGEST) return null;
  const text = isSerial(cell) ? (fromSerial(Number(cell)) ?? cell) : cell.normalize('NFKC');
  const day = readDay(withoutTime(text), order);
  const [, hours, minutes, seconds, half, zone] = TIME.exec(text) ?? [];
  if (!day || !hours || !(zone ?? isUtc)) return day;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const sinceMidnightMs = ((hour * 60 + Number(minutes)) * 60 + Number(seconds ?? 0)) * 1000;
  // Midnight is how programs write a date that has no time.
  if (sinceMidnightMs === 0) return day;
  if (sinceMidnightMs >= DAY_MS) return null;
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d{2}):?(\d{2})?/.exec(zone ?? '') ?? [];
  const offsetMs = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000;
  return dayIn(timeZone, Date.parse(day) + sinceMidnightMs - offsetMs);
}
