// These functions turn a list's filters (its `Scope`) into SQL conditions. A filter that is not set gives no condition.
import { addDays, instantOf } from '../../shared/platform/calendar.ts';
import type { Scope } from '../../shared/platform/listing-schemas.ts';
import { sql, type Sql } from '../platform/database/sql.ts';
import type { Organization } from './tables.ts';

/** `row` is the alias of a plan or a contribution. */
export function filedUnder(row: Sql, { fundId, categoryId, campaignId }: Scope): Sql[] {
  const filings = [
    [sql`${row}.fund_id`, fundId],
    [sql`${row}.category_id`, categoryId],
    [sql`${row}.campaign_id`, campaignId],
  ] as const;
  return filings.flatMap(([column, id]) => {
    if (!id) return [];
    return id === 'none' ? sql`${column} is null` : sql`${column} = ${id}`;
  });
}

export function dateWithin(column: Sql, { from, to }: Scope): Sql[] {
  return [from && sql`${column} >= ${from}`, to && sql`${column} <= ${to}`].filter((each) => !!each);
}

/** The scope's days run from midnight to midnight in the organization's time zone. */
export function instantWithin(column: Sql, { from, to }: Scope, { timeZone }: Organization): Sql[] {
  return [
    from && sql`${column} >= ${instantOf(from, 0, timeZone)}`,
    to && sql`${column} < ${instantOf(addDays(to, 1), 0, timeZone)}`,
  ].filter((each) => !!each);
}

export function dayOf(instant: Sql, { timeZone }: Organization): Sql {
  return sql`(${instant} at time zone ${timeZone})::date`;
}
