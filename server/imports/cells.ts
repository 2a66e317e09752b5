import type { ImportProblem } from '../../shared/imports/import-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import { type Cents, type Currency, CURRENCY_CODES } from '../../shared/platform/money.ts';
import { remembering } from '../../shared/platform/remembering.ts';
import { keyOf } from '../platform/sheets/find-table.ts';
import { currenciesShownBy, type DecimalMark, readAmount } from '../platform/sheets/read-amount.ts';
import { type DateOrder, readDate } from '../platform/sheets/read-date.ts';
import { quoted } from './wording.ts';

/** One row, by field. Each reader gives null for an empty cell, and also for a bad one, whose problem it records. */
export interface Cells<Name extends string = string> {
  text(field: Name, longest?: number): string | null;
  /** Signed. */
  amount(field: Name, currency: Currency): Cents | null;
  date(field: Name): CalendarDate | null;
  count(field: Name, least: number, most: number): number | null;
  /** The meaning of one of these words, which are in lower case with no spaces. */
  word<Meaning>(field: Name, words: Record<string, Meaning>, expected: string): Meaning | null;
  /** From its own cell, or else the sign on one of these amounts or in its heading, or else the default. */
  currency(field: Name, amounts: Name[]): Currency;
  /** Records that the cell is empty, unless it has a problem already. */
  lacks(field: Name, what: string): null;
  /** `complaint` follows the cell's value, as in "is not a date". */
  refuse(field: Name, complaint: string): null;
  isFaulty(): boolean;
}

export interface Spelling {
  /** Column names by field. */
  mapping: Partial<Record<string, string>>;
  /** Where each field's cell is. */
  places: Map<string, number>;
  order: DateOrder;
  mark: DecimalMark;
  timeZone: string;
  currency: Currency;
}

/** As in "Amount (GBP)" or "Total €". */
const headedBy = remembering((column: string | undefined) => {
  const sign = /(?:[([] ?([^\d\s]{1,3}) ?[)\]]|\b([A-Z]{3})|(\p{Sc}))$/u.exec(column ?? '');
  return sign && currenciesShownBy(sign[1] ?? sign[2] ?? sign[3] ?? '');
});

export function cellsOf(
  line: number,
  values: string[],
  spelling: Spelling,
  problems: ImportProblem[],
): Cells {
  const { mapping, places, order, mark, timeZone } = spelling;
  const faulty = new Set<string>();
  const raw = (field: string): string => {
    const place = places.get(field);
    return place === undefined ? '' : (values[place] ?? '');
  };
  const record = (field: string, message: string): null => {
    if (!faulty.has(field)) problems.push({ line, column: mapping[field] ?? null, message });
    faulty.add(field);
    return null;
  };
  const refuse = (field: string, complaint: string): null =>
    record(field, `${quoted(raw(field))} ${complaint}.`);
  // Spreadsheets show nothing, or zero, as a dash.
  const filled = (field: string): string => {
    const text = raw(field);
    return text.length === 1 && '-–—'.includes(text) ? '' : text;
  };

  return {
    refuse,
    lacks: (field, what) => record(field, `${what} is missing.`),
    isFaulty: () => faulty.size > 0,
    text: (field, longest = LIMITS.name) =>
      raw(field).length > longest
        ? refuse(field, `is longer than ${longest} characters`)
        : filled(field) || null,
    amount(field, currency) {
      const read = filled(field) && readAmount(raw(field), currency, mark);
      if (!read) return null;
      return 'error' in read ? refuse(field, read.error) : read.amountCents;
    },
    date(field) {
      if (!filled(field) || raw(field).startsWith('0000-00-00')) return null;
      const isUtc = /\butc\b/i.test(mapping[field] ?? '');
      return (
        readDate(raw(field), { order, timeZone, isUtc }) ?? refuse(field, 'is not a date, such as 2027-01-31')
      );
    },
    count(field, least, most) {
      const text = filled(field).normalize('NFKC');
      if (!text) return null;
      const count = /^\d+(?:[.,]0{1,2})?$|^\d(?:\.\d+)?e\+?\d+$/i.test(text)
        ? Number(text.replace(',', '.'))
        : NaN;
      const fits = Number.isInteger(count) && count >= least && count <= most;
      return fits ? count : refuse(field, `is not a whole number from ${least} to ${most}`);
    },
    word(field, words, expected) {
      if (!filled(field)) return null;
      const key = keyOf(raw(field));
      return Object.hasOwn(words, key) ? (words[key] ?? null) : refuse(field, `is not ${expected}`);
    },
    currency(field, amounts) {
      const source = [field, ...amounts].find(filled) ?? field;
      const shown = currenciesShownBy(raw(source)) ?? (source === field ? null : headedBy(mapping[source]));
      const [only, ...others] = shown ?? [];
      if (only && others.length === 0) return only;
      if (shown && !shown.includes(spelling.currency))
        refuse(source, `could be in several currencies. Name one, such as ${only}`);
      if (!shown && filled(field)) refuse(field, `is not one of ${CURRENCY_CODES.join(', ')}`);
      return spelling.currency;
    },
  };
}
