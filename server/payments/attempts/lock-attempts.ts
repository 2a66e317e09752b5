import { type Ledgers, lockLedgers } from '../../plans/ledger-store.ts';
import { Plans } from '../../plans/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { Checkout } from '../enrollment/tables.ts';
import type { Attempt } from './tables.ts';

export interface LockedRows {
  checkouts: Map<string | null, Checkout>;
  ledgers: Ledgers;
  /** The attempts as read again under the lock, oldest first. */
  attempts: Attempt[];
}

/**
 * Locks attempts with their checkouts and plans. To avoid deadlock, all code locks in this order, and by id within each
 * table: checkouts, plans, attempts, and last the receipt counter.
 */
export async function lockAttempts(tx: Transaction, orgId: string, known: Attempt[]): Promise<LockedRows> {
  const checkoutIds = known.flatMap(({ checkoutId }) => checkoutId ?? []);
  const planIds = known.flatMap(({ paymentPlanId }) => paymentPlanId ?? []);
  let checkouts: Checkout[] = [];
  if (checkoutIds.length > 0) {
    checkouts = await query(
      tx.db,
      sql`select * from checkouts where org_id = ${orgId} and id = any (${checkoutIds}) order by id for no key update`,
    );
  }
  // A checkout may have led to a plan since its attempt was read.
  const submissionIds = checkouts.flatMap(({ formSubmissionId }) => formSubmissionId ?? []);
  if (submissionIds.length > 0) {
    const plans = await tx.db.find(Plans, { orgId, formSubmissionId: submissionIds }, { fields: ['id'] });
    planIds.push(...plans.map(({ id }) => id));
  }
  return {
    checkouts: new Map(checkouts.map((checkout) => [checkout.id, checkout])),
    ledgers: await lockLedgers(tx, orgId, planIds),
    attempts: await query(
      tx.db,
      sql`select * from payment_attempts where org_id = ${orgId} and id = any (${known.map(({ id }) => id)}) order by id for update`,
    ),
  };
}
