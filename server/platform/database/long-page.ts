import type { LongPage, Order } from '../../../shared/schemas/listing.ts';
import type { Paging } from '../../../shared/schemas/values.ts';
import type { Listing } from './page.ts';
import { type Database, joinSql, query, queryOne, sql, type Sql } from './sql.ts';

const COUNT_AHEAD = 1000;

/** The last column must be unique. */
export function sortedBy(order: Order, ...columns: Sql[]): Sql {
  return joinSql(
    columns.map((column) => (order === 'asc' ? column : sql`${column} desc`)),
    ', ',
  );
}

/** For a column that may be null, whose blanks belong at the end in either order. */
export function blanksLast(order: Order, column: Sql, unique: Sql): Sql {
  return sql`${sortedBy(order, column)} nulls last, ${sortedBy(order, unique)}`;
}

/**
 * `in`, for a subquery that usually finds few. It is then run first: with a plain `in`, PostgreSQL walks the whole list
 * in order, hoping to fill a page early.
 */
export function amongFew(column: Sql, subquery: Sql): Sql {
  return sql`${column} = any(array(${subquery}))`;
}

/** Counts only a little way past the page, so that a page of a million rows costs what a page of a thousand does. */
export async function queryLongPage<Row>(
  db: Database,
  { columns, from, orderBy }: Listing,
  { page, pageSize }: Paging,
): Promise<LongPage<Row>> {
  const offset = (page - 1) * pageSize;
  const rows = await query<Row>(
    db,
    sql`select ${columns} from ${from} order by ${orderBy} limit ${pageSize} offset ${offset}`,
  );
  if (rows.length > 0 && rows.length < pageSize) return { rows, total: offset + rows.length };

  const most = offset + COUNT_AHEAD;
  const { count } = await queryOne<{ count: number }>(
    db,
    sql`select count(*) from (select from ${from} limit ${most + 1}) ahead`,
  );
  return { rows, total: count > most ? null : count };
}
