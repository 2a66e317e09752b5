import type { ImportChoices, ImportQuestion } from '../../shared/imports/import-schemas.ts';
import { type DecimalMark, markShownBy } from '../platform/sheets/read-amount.ts';
import { type DateOrder, isSerial, orderShownBy } from '../platform/sheets/read-date.ts';
import type { SheetRow } from '../platform/sheets/sheet.ts';
import { visitInTurns } from '../platform/visit-in-turns.ts';
import { quoted } from './wording.ts';

interface Witness {
  line: number;
  text: string;
}

/** The first cell that shows each way of writing. */
type Evidence<Way extends string> = Partial<Record<Way | 'either', Witness>>;

async function gather<Way extends string>(
  rows: SheetRow[],
  places: number[],
  shownBy: (text: string) => Way | 'either' | null,
): Promise<Evidence<Way>> {
  const evidence: Evidence<Way> = {};
  const seen = new Set(['']);
  await visitInTurns(rows, ({ line, cells }) => {
    for (const text of places.map((place) => cells[place] ?? '')) {
      const way = !seen.has(text) && shownBy(text);
      seen.add(text);
      if (way) evidence[way] ??= { line, text };
    }
  });
  return evidence;
}

/** A workbook's true numbers always come with a point, whatever its texts use. */
function markShownInWorkbook(text: string): ReturnType<typeof markShownBy> {
  return /^\p{Sc}?-?\d+\.(?:\d{1,2}|\d{4,})$/u.test(text) ? null : markShownBy(text);
}

interface Settled {
  order: DateOrder;
  mark: DecimalMark;
  questions: ImportQuestion[];
  notes: string[];
}

/** How a file writes dates and amounts. Its own cells decide where they can, and staff are asked where they cannot. */
export async function settleSpelling(
  rows: SheetRow[],
  places: { date: number[]; amount: number[] },
  separator: string | null,
  { dateOrder, decimalMark }: ImportChoices,
): Promise<Settled> {
  const {
    dmy,
    mdy,
    either: day,
    serial,
  } = await gather(rows, places.date, (text) => (isSerial(text) ? 'serial' : orderShownBy(text)));
  const {
    point,
    comma,
    either: amount,
  } = await gather(rows, places.amount, separator ? markShownBy : markShownInWorkbook);
  const order = dateOrder ?? (dmy ? 'dmy' : 'mdy');
  const mark = decimalMark ?? (comma && !point ? 'comma' : 'point');
  const questions: ImportQuestion[] = [];
  const notes: string[] = [];

  const doubtfulDay = dmy && mdy ? (day ?? mdy) : !dmy && !mdy && day;
  if (doubtfulDay) {
    const mixed = dmy && mdy ? ` Line ${dmy.line} has the day first, and line ${mdy.line} the month.` : '';
    questions.push({
      choice: 'dateOrder',
      line: doubtfulDay.line,
      text: `Does the day or the month come first in the date ${quoted(doubtfulDay.text)}?${mixed}`,
      answers: { dmy: 'The day: 03/04 is 3 April', mdy: 'The month: 03/04 is March 4' },
      isAnswered: dateOrder !== undefined,
    });
  } else if (day) {
    const reason = dateOrder ? '' : `, as on line ${(dmy ?? mdy)?.line}`;
    notes.push(`Dates are read with the ${order === 'dmy' ? 'day' : 'month'} first${reason}.`);
  }
  if (serial) notes.push(`Dates such as ${quoted(serial.text)} are read as a spreadsheet’s day numbers.`);

  // Where the comma marks decimals, spreadsheets divide cells with something else.
  const isShown = Boolean(point) !== Boolean(comma) || (!comma && separator === ',');
  // Money has no third decimal, so 1.200 beside 450.50 may well be someone else's twelve hundred.
  const doubtful = amount && (isShown ? await findLone(rows, places.amount, comma ? ',' : '.') : amount);
  if (doubtful) {
    questions.push({
      choice: 'decimalMark',
      line: doubtful.line,
      text: `Which mark comes before the decimals in amounts such as ${quoted(doubtful.text)}?`,
      answers: { point: 'A point: 1,200 is twelve hundred', comma: 'A comma: 1.200 is twelve hundred' },
      isAnswered: decimalMark !== undefined,
    });
  } else if (amount) notes.push(`Amounts are read with a ${mark} before their decimals.`);
  return { order, mark, questions, notes };
}

async function findLone(rows: SheetRow[], places: number[], mark: string): Promise<Witness | undefined> {
  const { either } = await gather(rows, places, (text) =>
    /\d([.,])\d/.exec(text)?.[1] === mark ? markShownBy(text) : null,
  );
  return either;
}
