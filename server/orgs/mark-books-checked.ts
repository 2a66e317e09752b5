import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { todayAt } from './org.ts';
import type { Organization } from './tables.ts';

/** Notes that today's check of the books is done. */
export async function markBooksChecked(tx: Transaction, org: Organization): Promise<void> {
  await query(
    tx.db,
    sql`update organizations set books_checked_on = ${todayAt(tx, org)} where id = ${org.id}`,
  );
}
