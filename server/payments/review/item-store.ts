import type { Organization } from '../../orgs/tables.ts';
import type { Plan } from '../../plans/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { ReviewItems, type ReviewItem } from './tables.ts';

export async function getItem({ db }: App, org: Organization, id: string): Promise<ReviewItem> {
  const item = await db.findOne(ReviewItems, { orgId: org.id, id });
  if (!item) throw new AppError('not_found', 'There is no such payment in the queue.');
  return item;
}

/** Lock the item's plan and person first, as merging and erasing people do, to avoid deadlock. */
export async function lockItem(tx: Transaction, org: Organization, id: string): Promise<ReviewItem> {
  await query(tx.db, sql`select from review_items where org_id = ${org.id} and id = ${id} for no key update`);
  return getItem(tx, org, id);
}

export function assertUnposted({ status }: ReviewItem): void {
  if (status === 'posted') throw new AppError('conflict', 'This payment has been posted already.');
}

export function queueForReview({ db }: Transaction, items: ReviewItem[]): Promise<void> {
  return insertRows(db, ReviewItems, items);
}

/**
 * Links an item to the plan that it pays. The payer's name from the source is then no longer needed, and is cleared.
 */
export function matchItemToPlan(
  { db }: Transaction,
  { id, orgId }: ReviewItem,
  plan: Pick<Plan, 'id' | 'personId'>,
): Promise<void> {
  return updateRows(db, ReviewItems, [
    { id, orgId, personId: plan.personId, paymentPlanId: plan.id, payerName: null },
  ]);
}

export function keepItemWaiting(
  { db }: Transaction,
  { id, orgId }: ReviewItem,
  reason: ReviewItem['reason'],
): Promise<void> {
  return updateRows(db, ReviewItems, [{ id, orgId, reason }]);
}

/**
 * Marks as failed the items from one source that were waiting to be posted automatically, so that staff see them in the
 * queue.
 */
export async function markUnpostedItemsFailed(
  { db }: Transaction,
  org: Organization,
  source: ReviewItem['source'],
  lastError: string,
): Promise<void> {
  await db.nativeUpdate(
    ReviewItems,
    { orgId: org.id, source, status: 'waiting', reason: null },
    { reason: 'failed', lastError },
  );
}
