import type { Transaction } from '../platform/app.ts';
import { lockUnused } from '../platform/database/lock-unused.ts';
import { query, sql } from '../platform/database/sql.ts';

/** Deletes each of these payment methods that no other row refers to. */
export async function deleteUnusedMethods(tx: Transaction, orgId: string, ids: string[]): Promise<void> {
  const unused = await lockUnused(tx, orgId, 'payment_methods', ids);
  await query(tx.db, sql`delete from payment_methods t where ${unused}`);
}

/** Deletes each of these people whom no other row refers to. */
export async function deleteUnusedPeople(tx: Transaction, orgId: string, ids: string[]): Promise<void> {
  const unused = await lockUnused(tx, orgId, 'people', ids);
  await query(tx.db, sql`delete from people t where ${unused}`);
}
