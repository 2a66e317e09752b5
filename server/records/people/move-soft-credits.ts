import { moveReviewItemCredits } from '../../payments/review/merging.ts';
import { movePlanCredits, moveContributionCredits } from '../../plans/merging.ts';
import type { Transaction } from '../../platform/app.ts';
import { query } from '../../platform/database/sql.ts';

/**
 * Moves one person's soft credits to another, or clears them if `toId` is null. No one is left credited with their own
 * gift.
 */
export async function moveSoftCredits(
  { db }: Transaction,
  orgId: string,
  fromId: string,
  toId: string | null,
): Promise<void> {
  for (const move of [movePlanCredits, moveContributionCredits, moveReviewItemCredits])
    await query(db, move(orgId, fromId, toId));
}
