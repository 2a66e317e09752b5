import { type Sql, sql } from './sql.ts';

export const PRUNE_BATCH_SIZE = 1000;

/** What follows `where` in a statement that prunes one batch of these rows. Rows that a payment has locked are left for the next tick. */
export function pruneBatchOf(rows: Sql): Sql {
  return sql`id = any (array(select id from ${rows} limit ${PRUNE_BATCH_SIZE} for update skip locked)) returning id`;
}
