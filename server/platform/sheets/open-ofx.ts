import { Readable } from 'node:stream';
import { visitInTurns } from '../visit-in-turns.ts';
import { decodeText, encodingOf } from './decode-text.ts';
import { MOST_LINES, type Sheet, type SheetRow, tidyRow, tooManyRows, UnreadableFile } from './sheet.ts';

const HEADER = ['Date', 'Amount', 'Currency', 'Name', 'Memo', 'Type', 'Transaction ID'];

/** Version 1 is SGML, in which a value's tag is never closed, so an XML parser cannot read it. Version 2 reads the same way. */
const TAG =
  /<!--|<(\/?)([\w.]{1,40})(?:\s[^<>]{0,500})?>(?:\s{0,100}<!\[CDATA\[([^]{0,2000}?)\]\]>|([^<]*))/g;

const ENTITIES: Partial<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
};

type Values = Partial<Record<string, string>>;

export function isOfx(bytes: Buffer): boolean {
  const [head = ''] = decodeText(bytes, encodingOf(bytes));
  return /^\s*OFXHEADER\s*:/i.test(head) || (/^\s*</.test(head) && /<\??OFX[\s>]/i.test(head));
}

/** A bank statement in OFX, QFX or QBO, as a row for each transaction. */
export async function openOfx(bytes: Buffer): Promise<Sheet> {
  const text = [...decodeText(bytes, encodingOf(bytes))].join('');
  if (!/<\/OFX\s*>/i.test(text))
    throw new UnreadableFile(
      'This OFX file ends too soon, so some transactions may be missing. Download it again.',
    );
  const rows: SheetRow[] = [{ line: 1, cells: HEADER }];
  const notes: string[] = [];
  let open: { line: number; values: Values } | null = null;
  let currency = '';

  await visitInTurns(tagsIn(text), ({ name, value, line }) => {
    if (open && ['STMTTRN', '/STMTTRN', '/BANKTRANLIST'].includes(name)) {
      // A file with no line breaks still needs a number for each row.
      const row = tidyRow(Math.max(open.line, (rows.at(-1)?.line ?? 0) + 1), cellsOf(open.values, currency));
      if (open.values.CORRECTFITID)
        notes[0] =
          'The bank has corrected earlier transactions in this file. Those corrections are left out: check them by hand.';
      else if (row && rows.push(row) > MOST_LINES) throw tooManyRows();
      open = null;
    }
    if (name === 'STMTTRN') open = { line, values: {} };
    else if (name === 'CURDEF') currency = value;
    else if (open) open.values[name] ??= value;
  });
  if (rows.length === 1) throw new UnreadableFile('This OFX file has no bank transactions.');
  return { name: '', separator: null, notes, rows: () => Readable.from(rows) };
}

function* tagsIn(text: string): Generator<{ name: string; value: string; line: number }> {
  const pattern = new RegExp(TAG);
  let [line, counted] = [1, 0];
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    for (; counted < found.index; counted++) if (text[counted] === '\n') line += 1;
    const [, slash = '', name, literal, escaped = ''] = found;
    if (name) yield { name: slash + name.toUpperCase(), value: (literal ?? unescaped(escaped)).trim(), line };
    else pattern.lastIndex = text.indexOf('-->', found.index) + 1 || text.length;
  }
}

function unescaped(text: string): string {
  return text.replace(/&(?:(\w{2,4})|#(x?[\da-f]{1,5}));/gi, (whole, name?: string, code?: string) =>
    code && Number(`0${code}`)
      ? String.fromCodePoint(Number(`0${code}`))
      : (ENTITIES[name?.toLowerCase() ?? ''] ?? whole),
  );
}

function cellsOf(values: Values, currency: string): (string | undefined)[] {
  return [
    // The day is the bank's own, so the time and zone after it change nothing.
    values.DTPOSTED?.replace(/^(\d{4})(\d\d)(\d\d).*/s, '$1-$2-$3'),
    // OFX has no thousands separator, so either mark is the decimal one, and 25.000 is twenty-five.
    values.TRNAMT?.replace(
      /^\+?(-?)0*(\d*)[.,](\d\d?)0*$/,
      (_, sign: string, whole: string, part: string) => `${sign}${whole || 0}.${part}`,
    ),
    // Under ORIGCURRENCY, the amount has been converted already.
    ('CURRENCY' in values && values.CURSYM) || currency,
    values.EXTDNAME ?? values.NAME,
    [values.MEMO, values.REFNUM].filter(Boolean).join(' '),
    values.TRNTYPE,
    values.FITID,
  ];
}
