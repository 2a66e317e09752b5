import type { ImportQuestion } from '../../shared/imports/import-schemas.ts';
import { findTable, type Table } from '../platform/sheets/find-table.ts';
import { openSheets } from '../platform/sheets/open-sheets.ts';
import { UnreadableFile } from '../platform/sheets/sheet.ts';
import type { ImportKind } from './kind.ts';
import { knownKeysOf } from './match-columns.ts';
import { quoted } from './wording.ts';

/** The table that a file holds. Of a workbook's sheets, the only one with known columns is taken without asking. */
export async function openTable(
  kind: ImportKind,
  bytes: Buffer,
  sheetName?: string,
): Promise<{ table: Table; question: ImportQuestion | null }> {
  const keys = knownKeysOf(kind);
  const tables: Table[] = [];
  for (const sheet of (await kind.open?.(bytes)) ?? (await openSheets(bytes))) {
    const table = await findTable(sheet, (key) => keys.has(key));
    if (table) tables.push(table);
  }
  const likely = tables.filter(({ knownCount }) => knownCount > 1);
  const chosen = tables.find(({ sheet }) => sheet.name.toLowerCase() === sheetName?.toLowerCase());
  const table = chosen ?? likely[0] ?? tables[0];
  if (!table) throw new UnreadableFile('The file is empty.');
  if (sheetName && !chosen)
    throw new UnreadableFile(`The file has no sheet named ${quoted(sheetName)} with anything in it.`);
  if (tables.length === 1) return { table, question: null };

  const isAnswered = chosen !== undefined || likely.length === 1;
  const answers = Object.fromEntries(tables.map(({ sheet }) => [sheet.name, sheet.name]));
  return {
    table,
    question: { choice: 'sheet', line: 1, text: 'Which sheet is to be imported?', answers, isAnswered },
  };
}
