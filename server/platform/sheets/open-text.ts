import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { visitInTurns } from '../visit-in-turns.ts';
import { decodeText, type Encoding, encodingOf } from './decode-text.ts';
import { MOST_LINES, type Sheet, type SheetRow, tidyRow, tooManyRows, UnreadableFile } from './sheet.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const MOST_ROW_BYTES = 256 * 1024;
/** A spreadsheet can save a million rows of bare separators below its data. */
const MOST_LINES_WITH_EMPTY = 1_100_000;

/** CSV, TSV and their like. */
export async function openText(bytes: Buffer): Promise<Sheet> {
  const encoding = encodingOf(bytes);
  const [head = ''] = decodeText(bytes, encoding);
  if (/^\s*</.test(head) || (head.match(/[^\P{Cc}\t\n]/gu)?.length ?? 0) > head.length / 20)
    throw new UnreadableFile(
      'This is not a CSV, TSV or .xlsx file. Open it in a spreadsheet, and save it as one.',
    );
  await refuseLongText(decodeText(bytes, encoding));
  const separator = /^"?sep=(.)"?\n/i.exec(head)?.[1] ?? separatorOf(head);
  const notes =
    encoding === 'windows-1252'
      ? ['The file is not UTF-8, and was read as Windows-1252. Check names with accents.']
      : [];
  return { name: '', separator, notes, rows: () => rowsOf(bytes, encoding, separator) };
}

/** Far quicker than parsing, so that a file past the limits is refused at once. */
async function refuseLongText(pieces: Iterable<string>): Promise<void> {
  let [filled, lines, length, isQuoted, isFilled] = [0, 0, 0, false, false];
  await visitInTurns(pieces, (piece) => {
    for (let place = 0; place < piece.length; place++) {
      const char = piece[place] ?? '';
      length += 1;
      if (char === '"') isQuoted = !isQuoted;
      else if (char === '\n') {
        if (isFilled && !isQuoted) filled += 1;
        [lines, length, isFilled] = [lines + 1, 0, isFilled && isQuoted];
      } else isFilled ||= char >= '0' && char !== ';' && char !== '|';
    }
    if (filled > MOST_LINES || lines > MOST_LINES_WITH_EMPTY) throw tooManyRows();
    if (length > MOST_ROW_BYTES)
      throw new UnreadableFile(`Line ${lines + 1} is too long to be a row.`, lines + 1);
  });
}

/** The one that divides the most lines into the same, and the most, cells. */
function separatorOf(head: string): string {
  const lines = head.replace(/"[^"]*"/g, '').split('\n', 100);
  const scores = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => line.split(separator).length - 1);
    return Math.max(...counts.map((count) => count * counts.filter((other) => other === count).length));
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

async function* rowsOf(bytes: Buffer, encoding: Encoding, delimiter: string): AsyncGenerator<SheetRow> {
  async function* pieces(): AsyncGenerator<string> {
    for (const piece of decodeText(bytes, encoding)) yield await setImmediate(piece);
  }
  let line = 1;
  const parser = parse({
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MOST_ROW_BYTES,
    on_record: (cells: string[]) => {
      const row = [String(line), ...cells];
      line += 1;
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      return row;
    },
  });
  const source = Readable.from(pieces()).on('error', (error) => parser.destroy(error));
  try {
    for await (const [number, ...cells] of source.pipe(parser) as AsyncIterable<string[]>) {
      const row = tidyRow(Number(number), cells);
      if (row) yield row;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UnreadableFile(
      `Line ${line} has a quotation mark that is never closed, or is out of place.`,
      line,
    );
  } finally {
    source.destroy();
  }
}
