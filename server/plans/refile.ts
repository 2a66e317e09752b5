import type { Filing } from '../orgs/classifications.ts';
import type { Transaction } from '../platform/app.ts';
import { Contributions } from './contributions/tables.ts';
import { Plans } from './tables.ts';

/**
 * Files these plans' future payments under another fund, category, campaign or soft credit. The caller must have locked
 * the plans.
 */
export async function refilePlans(
  { db, clock }: Transaction,
  orgId: string,
  ids: string[],
  to: Filing,
): Promise<void> {
  await db.nativeUpdate(Plans, { orgId, id: { $in: ids } }, { ...to, updatedAt: clock.now() });
}

/** Files past payments, with their refunds and reversals, under another fund, category, campaign or soft credit. */
export async function refilePayments(
  { db }: Transaction,
  orgId: string,
  paymentIds: string[],
  to: Filing,
): Promise<void> {
  // Update the payments first. A refund that is being recorded holds its payment's lock, so the first statement waits
  // for that refund and the second statement sees it.
  await db.nativeUpdate(Contributions, { orgId, id: { $in: paymentIds } }, to);
  await db.nativeUpdate(Contributions, { orgId, originalId: { $in: paymentIds } }, to);
}
