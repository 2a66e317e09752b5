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

/** Taken after its plan and its person, as a merge and an erasure take them. */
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

/** The item is known to pay this plan, so the name that it came with is no longer needed. */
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

/** Shows staff, as failed, the items from one source that were to be posted without them. */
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
