import type { Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { type Attempt, type AttemptInstallment, Attempts, AttemptInstallments } from './tables.ts';

/** Writes attempts before their calls are made, with the installments that each one holds. */
export async function storeNewAttempts(
  tx: Transaction,
  attempts: Attempt[],
  holds: AttemptInstallment[] = [],
): Promise<void> {
  await insertRows(tx.db, Attempts, attempts);
  await insertRows(tx.db, AttemptInstallments, holds);
}
