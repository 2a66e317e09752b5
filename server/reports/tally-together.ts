import type { Figure } from '../../shared/reports/report-schemas.ts';
import type { LongListing } from '../platform/database/long-page.ts';
import { type Database, joinSql, queryOne, sql, type Sql } from '../platform/database/sql.ts';

interface Reading<Sum extends string> {
  list: Figure['list'];
  sums: Record<Sum, Sql>;
  listingOf: (filter: object) => LongListing;
  /** The filters that all the figures have. */
  shared: object;
}

/** Reads the shared rows once, and adds up for each figure those that its own filters keep. */
export async function tallyTogether<Name extends string, Sum extends string>(
  db: Database,
  { list, sums, listingOf, shared }: Reading<Sum>,
  wanted: Record<Name, [sumOf: Sum, narrowing: object]>,
): Promise<Record<Name, Figure>> {
  const asked = Object.entries<[Sum, object]>(wanted);
  const tallies = asked.map(([, [sumOf, narrowing]]) => {
    const only = sql`filter (where ${listingOf(narrowing).where})`;
    return sql`json_build_object('count', count(*) ${only}, 'amountCents', coalesce(sum(${sums[sumOf]}) ${only}, 0))`;
  });
  const { found } = await queryOne<{ found: object[] }>(
    db,
    sql`select json_build_array(${joinSql(tallies, ', ')}) as found from ${listingOf(shared).from}`,
  );
  const figures = asked.map(([name, [sumOf, narrowing]], place) => [
    name,
    { list, filter: { ...shared, ...narrowing }, sumOf, ...found[place] },
  ]);
  return Object.fromEntries(figures) as Record<Name, Figure>;
}
