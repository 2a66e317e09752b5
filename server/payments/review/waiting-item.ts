import type { Organization } from '../../orgs/tables.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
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
