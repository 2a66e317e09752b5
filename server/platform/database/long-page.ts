import type { LongPage, SortDirection } from '../../../shared/platform/listing-schemas.ts';
import type { Paging } from '../../../shared/platform/value-schemas.ts';
import type { Listing } from './page.ts';
import { type Database, joinSql, query, queryOne, sql, type Sql } from './sql.ts';

const COUNT_AHEAD = 1000;

/** The rows that come first in an order which no index has as a whole, with an order for them that an index does have. */
export interface Head {
  where: Sql;
  orderBy: Sql;
}

export interface LongListing extends Listing {
  id: Sql;
  /** What `columns` reads, without the filters. */
  tables: Sql;
  /** The filters alone. */
  where: Sql;
  head?: Head | undefined;
}

/** The last column must be unique. */
export function sortedBy(direction: SortDirection, ...columns: Sql[]): Sql {
  return joinSql(
    columns.map((column) => (direction === 'asc' ? column : sql`${column} desc`)),
    ', ',
  );
}

/** For a column that may be null, whose blanks belong at the end in either order. */
export function blanksLast(direction: SortDirection, column: Sql, unique: Sql): Sql {
  return sql`${sortedBy(direction, column)} nulls last, ${sortedBy(direction, unique)}`;
}

/** The head of `blanksLast`. */
export function beforeBlanks(direction: SortDirection, column: Sql, unique: Sql): Head {
  return { where: sql`${column} is not null`, orderBy: sortedBy(direction, column, unique) };
}

/**
 * `in`, for a subquery that usually finds few. It is then run first: with a plain `in`, PostgreSQL walks the whole list
 * in order, hoping to fill a page early.
 */
export function amongFew(column: Sql, subquery: Sql): Sql {
  return sql`${column} = any(array(${subquery}))`;
}

interface Found {
  ids: string[];
  /** From the start of the page, and up to one more than `COUNT_AHEAD`. */
  count: number;
}

/**
 * Counts only a little way past the page, so that a page of a million rows costs what a page of a thousand does.
 * It finds the ids first, which an index can often do alone, and works out the columns for the page's rows only.
 */
export async function queryLongPage<Row>(
  db: Database,
  { id, columns, tables, from, orderBy, head }: LongListing,
  { page, pageSize }: Paging,
): Promise<LongPage<Row>> {
  const offset = (page - 1) * pageSize;
  const find = (among: Sql, order: Sql): Promise<Found> =>
    queryOne(
      db,
      sql`select ids[1:${pageSize}::int], cardinality(ids) as count from (
            select array(select ${id} from ${among} order by ${order} limit ${COUNT_AHEAD + 1} offset ${offset}) as ids offset 0
          ) found`,
    );
  const inHead = head && (await find(sql`${from} and ${head.where}`, head.orderBy));
  const { ids, count } = inHead && inHead.count > COUNT_AHEAD ? inHead : await find(from, orderBy);
  if (count === 0) {
    const { total } =
      offset === 0
        ? { total: 0 }
        : await queryOne<{ total: number }>(db, sql`select count(*) as total from ${from}`);
    return { rows: [], total };
  }

  const rows = await query<Row>(
    db,
    sql`select ${columns} from ${tables} where ${id} = any (${ids}) order by array_position(${ids}::uuid[], ${id})`,
  );
  return { rows, total: count > COUNT_AHEAD ? null : offset + count };
}
