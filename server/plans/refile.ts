import type { Filing } from '../orgs/classifications.ts';
import type { Transaction } from '../platform/app.ts';
import { Contributions } from './contributions/tables.ts';
import { Plans } from './tables.ts';

/** Files the payments still to come under another fund, category, campaign or soft credit. The caller has locked the plans. */
export async function refilePlans(
  { db, clock }: Transaction,
  orgId: string,
  ids: string[],
  to: Filing,
): Promise<void> {
  await db.nativeUpdate(Plans, { orgId, id: { $in: ids } }, { ...to, updatedAt: clock.now() });
}

/** Files payments anew, together with their refunds and reversals. */
export async function refilePayments(
  { db }: Transaction,
  orgId: string,
  paymentIds: string[],
  to: Filing,
): Promise<void> {
  // The payments first: a refund that is being recorded holds its payment's lock, and is then seen by the second.
  await db.nativeUpdate(Contributions, { orgId, id: { $in: paymentIds } }, to);
  await db.nativeUpdate(Contributions, { orgId, originalId: { $in: paymentIds } }, to);
}
