import type { Transaction } from '../platform/app.ts';
import { lockUnused } from '../platform/database/lock-unused.ts';
import { query, sql } from '../platform/database/sql.ts';

/** Deletes those of these plans that have no history, with their installments, and returns their ids. */
export async function deleteUnusedPlans(tx: Transaction, orgId: string, ids: string[]): Promise<string[]> {
  const unused = await lockUnused(tx, orgId, 'payment_plans', ids, ['payment_plan_installments']);
  const deleted = await query<{ id: string }>(
    tx.db,
    sql`delete from payment_plans t where ${unused} returning id`,
  );
  return deleted.map(({ id }) => id);
}
