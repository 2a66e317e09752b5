import type { ImportChoices, ImportProblem, ImportQuestion } from '../../shared/imports/import-schemas.ts';
import { IMPORT_LIMITS, type ImportKindName } from '../../shared/imports/imports.ts';
import { todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { lookUpInBatches } from '../platform/database/in-batches.ts';
import { query, sql } from '../platform/database/sql.ts';
import { dataRows, type Table } from '../platform/sheets/find-table.ts';
import { type SheetRow, tooManyRows } from '../platform/sheets/sheet.ts';
import { chooseColumns, type Layout } from './choose-columns.ts';
import type { Entry, Setting } from './kind.ts';
import { KINDS } from './kinds.ts';
import { openTable } from './open-table.ts';
import { readEntries } from './read-entries.ts';
import { settleSpelling } from './settle-spelling.ts';
import { counted, namedLines, quoted } from './wording.ts';

const MOST_SHARED = 4000;

/** What a file would do. Nothing has been stored. */
export interface Reading {
  setting: Setting;
  table: Table;
  layout: Layout;
  questions: ImportQuestion[];
  obstacles: string[];
  warnings: string[];
  notes: string[];
  problems: ImportProblem[];
  /** Every row that could be read, and those of them that are to be stored. */
  entries: Entry<unknown>[];
  fresh: Entry<unknown>[];
  counts: { fresh: number; known: number; skipped: number; faulty: number };
}

export async function readImport(
  app: App,
  org: Organization,
  { kind: kindName, bytes, choices }: { kind: ImportKindName; bytes: Buffer; choices: ImportChoices },
): Promise<Reading> {
  const kind = KINDS[kindName];
  const { table, question } = await openTable(kind, bytes, choices.sheet);
  const layout = await chooseColumns(app, org, kindName, table, choices.columns);
  const setting = { org, today: todayAt(app, org), format: layout.format, providers: app.providers };
  const counts = { fresh: 0, known: 0, skipped: 0, faulty: 0 };
  const notes = [
    ...table.sheet.notes,
    ...(question?.isAnswered ? [`Only the sheet ${quoted(table.sheet.name)} is read.`] : []),
  ];
  const questions = question ? [question] : [];
  const reading: Reading = {
    setting,
    table,
    layout,
    questions,
    notes,
    counts,
    obstacles: [],
    warnings: [],
    problems: [],
    entries: [],
    fresh: [],
  };
  if (isUnsettled(reading)) return reading;

  const fields = Object.keys(layout.mapping);
  const { rows, passedOver, ragged } = await takeColumns(table, Object.values(layout.mapping));
  if (passedOver.length > 0)
    notes.push(`Read as totals or headings, and left out: ${namedLines(passedOver)}.`);
  if (rows.length + ragged.length === 0)
    return { ...reading, obstacles: ['The file has no rows below its header.'] };
  const placesOf = (type: string): number[] =>
    fields.flatMap((field, place) => (kind.fields[field]?.type === type ? [place] : []));
  const spelling = await settleSpelling(
    rows,
    { date: placesOf('date'), amount: placesOf('amount') },
    table.sheet.separator,
    choices,
  );
  questions.push(...spelling.questions);
  notes.push(...spelling.notes);
  if (isUnsettled(reading)) return reading;

  const read = await readEntries(kindName, rows, setting, {
    ...spelling,
    mapping: layout.mapping,
    places: new Map(fields.map((field, place) => [field, place])),
    timeZone: org.timeZone,
    currency: choices.currency ?? org.currency,
  });
  // Lets the cells go before the next step needs room.
  rows.length = 0;
  const unseen = await withoutImported(app, org, read.entries);
  const found = await kind.check(app, setting, unseen, read.entries);
  const problems = [...ragged, ...read.problems, ...found.problems].sort(
    (one, other) => one.line - other.line,
  );
  const faulty = new Set(problems.map(({ line }) => line));
  const known = new Set(found.knownLines);
  const skipped = new Set(found.skippedLines);
  const entries = read.entries.filter(({ line }) => !faulty.has(line) && !skipped.has(line));
  const fresh = unseen.filter(({ line }) => !faulty.has(line) && !known.has(line) && !skipped.has(line));
  return {
    ...reading,
    entries,
    fresh,
    problems,
    obstacles: found.obstacles,
    warnings: [...read.warnings, ...(found.warnings ?? [])],
    notes: [...notes, ...read.notes, ...found.notes],
    counts: {
      fresh: fresh.length,
      known: entries.length - fresh.length,
      skipped: read.skippedCount + skipped.size,
      faulty: faulty.size,
    },
  };
}

function isUnsettled({ layout, questions }: Reading): boolean {
  return Object.keys(layout.missing).length > 0 || questions.some(({ isAnswered }) => !isAnswered);
}

/** Why nothing may be stored, or null. */
export function refusalOf(
  { layout, questions, obstacles, counts }: Reading,
  skipsErrors: boolean,
): string | null {
  const faulty =
    counts.faulty > 0 && !skipsErrors ? `${counted(counts.faulty, 'row has', 'rows have')} problems.` : null;
  return (
    questions.find(({ isAnswered }) => !isAnswered)?.text ??
    Object.values(layout.missing)[0] ??
    obstacles[0] ??
    faulty
  );
}

/** Most columns hold a few values over and over, and one copy of each is enough. */
function sharer(): (text: string) => string {
  const seen = new Map<string, string>();
  return (text) => {
    if (seen.size < MOST_SHARED && !seen.has(text)) seen.set(text, text);
    return seen.get(text) ?? text;
  };
}

/** An export can have a hundred columns, so only those that are used are kept. */
async function takeColumns(
  table: Table,
  names: (string | undefined)[],
): Promise<{ rows: SheetRow[]; passedOver: number[]; ragged: ImportProblem[] }> {
  const places = names.map((name) => table.columns.findIndex((column) => column.name === name));
  const rows: SheetRow[] = [];
  const passedOver: number[] = [];
  const ragged: ImportProblem[] = [];
  const sharers = places.map(() => sharer());
  const { separator } = table.sheet;
  const message = `It has more cells than the header. Put quotation marks around any value with “${separator}” in it.`;
  for await (const { line, cells } of dataRows(table, (each) => passedOver.push(each))) {
    if (separator && cells.length > table.columns.length) ragged.push({ line, column: null, message });
    else rows.push({ line, cells: sharers.map((share, index) => share(cells[places[index] ?? -1] ?? '')) });
    if (rows.length + ragged.length > IMPORT_LIMITS.rows) throw tooManyRows();
  }
  return { rows, passedOver, ragged };
}

async function withoutImported<Row>(
  { db }: App,
  org: Organization,
  entries: Entry<Row>[],
): Promise<Entry<Row>[]> {
  const stored = await lookUpInBatches(entries, (batch) =>
    query<{ key: string }>(
      db,
      sql`select key from imported_rows where org_id = ${org.id} and key = any (${batch.map(({ key }) => key)})`,
    ),
  );
  const keys = new Set(stored.map(({ key }) => key));
  return entries.filter(({ key }) => !keys.has(key));
}
