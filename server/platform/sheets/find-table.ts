import { currenciesShownBy, looksLikeAmount } from './read-amount.ts';
import { looksLikeDate } from './read-date.ts';
import type { Sheet, SheetRow } from './sheet.ts';

const HEAD_ROWS = 40;
const LONGEST_NAME = 200;
const TOTAL =
  /^(?:(?:grand |sub[ -]?|gesamt)?(?:totals?|summe)|sum|gesamt|totaal|totale)(?: [\w ]{1,20})? ?:?(?: ?\(.*\))?$/i;
const RULE_OR_UNIT = /^[`=_–—-]+$|^[([]\D{1,20}[)\]]$/;

export interface Table {
  sheet: Sheet;
  /** Zero where the file has no header. Its columns are then numbered. */
  headerLine: number;
  /** No two are alike. */
  columns: { name: string; key: string; example: string }[];
  /** How many of them were known by name. */
  knownCount: number;
}

/** A column's name whatever its case, accents, spacing and punctuation. */
export function keyOf(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function isValue(cell: string): boolean {
  return /\S@\S/.test(cell) || looksLikeDate(cell) || looksLikeAmount(cell);
}

/** The header is the row of words with the most known names, or else the widest. Null for an empty sheet. */
export async function findTable(sheet: Sheet, isKnown: (key: string) => boolean): Promise<Table | null> {
  const head: SheetRow[] = [];
  for await (const row of sheet.rows()) if (head.push(row) === HEAD_ROWS) break;
  if (head.length === 0) return null;
  const widest = Math.max(...head.map(({ cells }) => cells.length));
  const [header] = head
    .map(({ line, cells }) => {
      const filled = cells.filter(Boolean);
      return { line, cells, filled, knownCount: filled.filter((cell) => isKnown(keyOf(cell))).length };
    })
    .filter(
      ({ filled, knownCount }) => knownCount > 2 || (filled.length > widest / 2 && !filled.some(isValue)),
    )
    .sort((one, other) => other.knownCount - one.knownCount || other.filled.length - one.filled.length);

  const headerLine = header?.line ?? 0;
  const below = head.filter(({ line }) => line > headerLine);
  const taken = new Set<string>();
  const columns = Array.from({ length: header?.cells.length ?? widest }, (_, place) => {
    const cell = header?.cells[place]?.slice(0, LONGEST_NAME) ?? '';
    let name = cell || `Column ${place + 1}`;
    while (taken.has(name)) name = `${name} (column ${place + 1})`;
    taken.add(name);
    const example = below.find(({ cells }) => cells[place])?.cells[place] ?? '';
    return { name, key: keyOf(cell || name), example: example.slice(0, 40) };
  });
  return { sheet, headerLine, columns, knownCount: header?.knownCount ?? 0 };
}

function isTotals({ cells }: SheetRow): boolean {
  return (
    TOTAL.test(cells.find(Boolean) ?? '') && !cells.some((cell) => cell.includes('@') || looksLikeDate(cell))
  );
}

/** The rows of data. Totals, a repeated header and a footer go to `passOver`, so that none is dropped unseen. */
export async function* dataRows(
  { sheet, headerLine, columns }: Table,
  passOver: (line: number) => void,
): AsyncGenerator<SheetRow> {
  const isHeader = ({ cells }: SheetRow): boolean =>
    cells.length === columns.length &&
    columns.every(({ name }, place) => !cells[place] || name.startsWith(cells[place])) &&
    !cells.some(isValue);
  let last: SheetRow | null = null;
  let isBelowTotals = false;
  for await (const row of sheet.rows()) {
    if (row.line <= headerLine) continue;
    const filled = row.cells.filter(Boolean);
    isBelowTotals = isTotals(row) || (isBelowTotals && filled.length === 1 && !filled.some(isValue));
    if (isBelowTotals || isHeader(row) || filled.every((cell) => RULE_OR_UNIT.test(cell))) {
      passOver(row.line);
      continue;
    }
    if (last) yield last;
    last = row;
  }
  if (!last) return;
  const isBareTotals =
    !last.cells[0] &&
    last.cells.every(
      (cell) => !cell || (looksLikeAmount(cell) ? !looksLikeDate(cell) : currenciesShownBy(cell)),
    );
  if (isBareTotals) passOver(last.line);
  else yield last;
}
