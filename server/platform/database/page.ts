import type { Page, Paging } from '../../../shared/platform/value-schemas.ts';
import { type Database, joinSql, query, queryOne, sql, type Sql } from './sql.ts';

/** Leaves out the conditions of filters that are not set. */
export function allOf(...conditions: (Sql | false | '' | undefined)[]): Sql {
  return joinSql(
    conditions.filter((condition) => typeof condition === 'object'),
    ' and ',
  );
}

export interface Listing {
  columns: Sql;
  /** Tables and their `where` clause. */
  from: Sql;
  /** Must be a total order, or rows would repeat across pages. */
  orderBy: Sql;
}

export async function queryPage<Row>(
  db: Database,
  listing: Listing,
  { page, pageSize }: Paging,
): Promise<Page<Row>> {
  const { columns, from, orderBy } = listing;
  const rows = await query<Row>(
    db,
    sql`select ${columns} from ${from} order by ${orderBy} limit ${pageSize} offset ${(page - 1) * pageSize}`,
  );
  const { total } = await queryOne<{ total: number }>(db, sql`select count(*) as total from ${from}`);
  return { rows, total };
}
