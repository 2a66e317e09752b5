import type { GiftExclusion } from '../../../shared/tax/gift-aid-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { requireGiftAid } from '../../orgs/gift-aid-settings.ts';
import type { Caller } from '../../orgs/org.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';

/**
 * Excludes a gift from Gift Aid, or includes it again. If an excluded gift has already been claimed, the next claim
 * repays its tax.
 */
export function excludeGift(
  app: App,
  { org, actor }: Caller,
  { contributionId, isExcluded }: GiftExclusion,
): Promise<void> {
  requireGiftAid(org);
  return inTransaction(app, async (tx) => {
    if (
      !(await tx.db.findOne(Contributions, {
        orgId: org.id,
        id: contributionId,
        kind: 'payment',
        purpose: 'gift',
      }))
    )
      throw new AppError('not_found', 'That gift does not exist.');
    const changed = await query(
      tx.db,
      isExcluded
        ? sql`insert into gift_aid_exclusions (org_id, contribution_id) values (${org.id}, ${contributionId}) on conflict do nothing returning contribution_id`
        : sql`delete from gift_aid_exclusions where org_id = ${org.id} and contribution_id = ${contributionId} returning contribution_id`,
    );
    if (changed.length === 0) return;
    const action = isExcluded ? 'contribution.gift_aid_excluded' : 'contribution.gift_aid_included';
    await recordAudit(tx, [{ orgId: org.id, actor, action, subjectId: contributionId }]);
  });
}

/**
 * Excludes gifts that were made before the organization used Pledgeline, because another system may have claimed them.
 * Staff can include each gift again.
 */
export async function excludeEarlierGifts(
  { db }: Transaction,
  orgId: string,
  contributionIds: string[],
): Promise<void> {
  await query(
    db,
    sql`insert into gift_aid_exclusions (org_id, contribution_id)
        select org_id, id from contributions
        where org_id = ${orgId} and id = any(${contributionIds}::uuid[]) and kind = 'payment' and purpose = 'gift' and currency = 'GBP'`,
  );
}
