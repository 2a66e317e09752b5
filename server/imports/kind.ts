import type { ImportOutlook, ImportProblem, ImportView } from '../../shared/imports/import-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../shared/platform/money.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App, Transaction } from '../platform/app.ts';
import type { Table } from '../platform/sheets/find-table.ts';
import type { Sheet } from '../platform/sheets/sheet.ts';
import type { Cells } from './cells.ts';
import type { Import, ImportedRow } from './tables.ts';

export interface Field {
  label: string;
  /** Amounts and dates are looked at together, to tell how the file writes them. */
  type?: 'amount' | 'date';
  /** What people call its column, best first. */
  names: string[];
  /** Failing those, the one column whose name ends so. */
  endings?: string[];
  /** Folded away on the page until it has a column. */
  isRare?: boolean;
}

/** Another system's export. */
export interface Format<Name extends string = string> {
  name: string;
  /** It is recognized by having one column from each of these lists. */
  signs: string[][];
  columns: Partial<Record<Name, string[]>>;
  /** Fields that may be in added columns, under their everyday names. */
  borrows: Name[];
  /** For a payment provider's own export: the name of that provider. */
  provider?: string;
}

/** Column names by field. */
export type Mapping<Name extends string = string> = Partial<Record<Name, string>>;

export interface Setting {
  org: Organization;
  today: CalendarDate;
  format: Format | null;
  providers: App['providers'];
}

export interface Entry<Row> {
  line: number;
  key: string;
  row: Row;
}

/** What the books say about rows that no earlier import has stored. */
export interface Findings {
  /** The lines of those that came here some other way. */
  knownLines: number[];
  /** The lines of those that are left out. A note must say why. */
  skippedLines?: number[];
  problems: ImportProblem[];
  obstacles: string[];
  /** Notes that could cost a payer money if they were missed. */
  warnings?: string[];
  notes: string[];
}

export interface Job {
  org: Organization;
  record: Import;
}

export type Stored = Pick<ImportedRow, 'key' | 'subjectId'> & Partial<ImportedRow>;

/** What makes one kind of import differ from the others. Reading, matching, repeats and progress are the same for all. */
export interface ImportKind<Name extends string = string, Row = unknown> {
  fields: Record<Name, Field>;
  formats: Format<Name>[];
  /** For a file that is no spreadsheet. Null leaves it to the usual reader. */
  open?(bytes: Buffer): Promise<Sheet[] | null>;
  /** Corrects what was matched by name alone. */
  refine?(mapping: Mapping<Name>, table: Table): Mapping<Name>;
  /** One field of each list must have a column. */
  needs: Name[][];
  /** Pure. Null after `cells.refuse`. A reason to skip completes "3 rows are left out as…". */
  read(cells: Cells<Name>, setting: Setting): { row: Row } | { skip: string } | null;
  /** What tells a row from any other. Rows that share an id are one row; those that are merely alike are several. */
  identify(row: Row, setting: Setting): { id: unknown[] } | { likeness: unknown[] };
  /** `all` also has the rows that an earlier import has stored. */
  check(app: App, setting: Setting, entries: Entry<Row>[], all: Entry<Row>[]): Promise<Findings>;

  headers: string[];
  /** A row of the preview, in words. */
  show(row: Row, setting: Setting): string[];
  /** What the preview adds up, under a label such as "to collect". */
  moneyOf(row: Row): { label: string; amountCents: Cents; currency: Currency };
  outlook?(rows: Row[], setting: Setting): ImportOutlook;
  /** A row of `--json`. */
  toJson(row: Row): object;

  /** How much of a batch's room of 6,000 a row takes. */
  weightOf(row: Row): number;
  /** Before each batch's transaction, where a gateway may be asked. Rows that it drops are counted as left out. */
  prepare?(app: App, job: Job, entries: Entry<Row>[]): Promise<Entry<Row>[]>;
  /** Two batches may be stored at once. */
  store(tx: Transaction, job: Job, entries: Entry<Row>[]): Promise<Stored[]>;
  /** Work on the stored rows that is too long for one transaction. False if the process is stopping. */
  finish?(app: App, job: Job): Promise<boolean>;
  summarize?(app: App, job: Job): Promise<ImportView['summary']>;
  /** Once its rows are stored, or activated. */
  afterwards?(tx: Transaction, job: Job): Promise<void>;

  whyNoUndo?(app: App, job: Job): Promise<string | null>;
  /** Takes back what it can of these, and returns those. Their rows can then be imported again. */
  undo?(tx: Transaction, job: Job, subjectIds: string[]): Promise<string[]>;
}
