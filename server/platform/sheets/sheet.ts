import { stripVTControlCharacters } from 'node:util';
import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import { AppError } from '../errors.ts';

export interface SheetRow {
  /** As an editor or a spreadsheet numbers it. */
  line: number;
  /** Tidied, and with no empty ones at the end. */
  cells: string[];
}

/** A file as text cells, whatever it was saved as. */
export interface Sheet {
  name: string;
  /** Of a text file. */
  separator: string | null;
  /** What staff should know about how it was read. */
  notes: string[];
  /** Starts afresh each time, leaves out empty rows, and lets other work run in between. */
  rows(): AsyncIterable<SheetRow>;
}

/** A file that cannot be read at all. */
export class UnreadableFile extends AppError {
  readonly line: number;

  constructor(message: string, line = 1) {
    super('invalid', message);
    this.line = line;
  }
}

/** Title rows and totals are not rows of data, but a quick count cannot tell. */
export const MOST_LINES = IMPORT_LIMITS.rows + 100;

export function tooManyRows(): UnreadableFile {
  return new UnreadableFile(
    `The file has more than ${IMPORT_LIMITS.rows.toLocaleString('en')} rows. Split it, and import each part.`,
  );
}

export function tooManyColumns(line: number): UnreadableFile {
  return new UnreadableFile(`Line ${line} has more than ${IMPORT_LIMITS.columns} columns.`, line);
}

const NEEDS_TIDYING = /[^ -~]| {2}/;

function tidyCell(text: string): string {
  if (!NEEDS_TIDYING.test(text)) return text.trim();
  return stripVTControlCharacters(text)
    .normalize('NFC')
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, '')
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** Null for an empty row. */
export function tidyRow(line: number, raw: (string | undefined)[]): SheetRow | null {
  const cells = [...raw].map((text) => (text ? tidyCell(text) : ''));
  cells.length = cells.findLastIndex(Boolean) + 1;
  if (cells.length > IMPORT_LIMITS.columns) throw tooManyColumns(line);
  return cells.length > 0 ? { line, cells } : null;
}
