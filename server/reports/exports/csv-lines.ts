import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Currency, decimalText } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import type { Listing } from '../../platform/database/page.ts';
import { type Database, query, sql, type Sql } from '../../platform/database/sql.ts';
import type { Cell } from './csv.ts';

export interface Source {
  /** Inside a transaction, which a cursor needs. */
  db: Database;
  org: Organization;
  today: CalendarDate;
  providers: App['providers'];
}

/** Batches of lines. The first line holds the headers. */
export type CsvLines = AsyncIterable<Cell[][]>;

export type Columns<Row> = [header: string, cell: (row: Row) => Cell][];

/** The list's rows in its own order, a thousand at a time, with `more` columns than its screen has. */
export async function* streamRows<Row>(db: Database, listing: Listing, more?: Sql): AsyncIterable<Row[]> {
  const columns = more ? sql`${listing.columns}, ${more}` : listing.columns;
  await query(
    db,
    sql`declare sheet no scroll cursor for select ${columns} from ${listing.from} order by ${listing.orderBy}`,
  );
  for (;;) {
    const rows = await query<Row>(db, sql`fetch 1000 from sheet`);
    if (rows.length === 0) return;
    yield rows;
  }
}

export async function* csvLinesOf<Row>(columns: Columns<Row>, batches: AsyncIterable<Row[]>): CsvLines {
  // The headers wait for the first rows, so that a query that fails does so before anything is written.
  let unsent = [columns.map(([header]) => header)];
  for await (const rows of batches) {
    yield [...unsent, ...rows.map((row) => columns.map(([, cell]) => cell(row)))];
    unsent = [];
  }
  if (unsent.length > 0) yield unsent;
}

/** A plain decimal, which a spreadsheet can add up. */
export function amount<Key extends string>(
  key: Key,
): (row: Record<Key, number | null> & { currency: Currency | null }) => Cell {
  return (row) => {
    const amountCents: number | null = row[key];
    return amountCents === null || !row.currency ? null : decimalText(amountCents, row.currency);
  };
}
