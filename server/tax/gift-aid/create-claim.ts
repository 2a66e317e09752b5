import { cents } from '../../../shared/platform/money.ts';
import type { ClaimRequest } from '../../../shared/tax/gift-aid-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { requireGiftAid } from '../../orgs/gift-aid-settings.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { claimLock } from './claim-lock.ts';
import { draftClaim } from './preview-claim.ts';
import { ClaimLines, Claims, ClaimSchedules } from './tables.ts';
import { writeClaimSchedule } from './write-claim-schedule.ts';

/**
 * The schedule files are written and stored when the claim is created, so that no later correction changes what HMRC
 * was sent.
 */
export function createClaim(
  app: App,
  { org, actor }: Caller,
  request: ClaimRequest,
): Promise<{ id: string }> {
  const settings = requireGiftAid(org);
  return inTransaction(app, async (tx) => {
    await query(tx.db, claimLock(org.id));
    const { endDate } = request;
    const { lines, totals, schedules, previewId, obstacle } = await draftClaim(tx, org, endDate);
    if (obstacle) throw new AppError('conflict', obstacle);
    if (previewId !== request.previewId)
      throw new AppError('conflict', 'The gifts have changed since you looked. Check the figures again.');

    const [id, orgId] = [newId(), org.id];
    const number = (await tx.db.count(Claims, { orgId })) + 1;
    await insertRows(tx.db, Claims, [
      {
        id,
        orgId,
        number,
        status: 'unfiled',
        endDate,
        giftCount: totals.giftCount,
        giftsCents: cents(totals.giftsCents),
        taxCents: cents(totals.taxCents),
        overclaimedTaxCents: cents(totals.overclaimedTaxCents),
        createdAt: tx.clock.now(),
      },
    ]);
    await insertRows(
      tx.db,
      ClaimLines,
      lines.map((line) => ({ ...line, id: newId(), orgId, claimId: id })),
    );
    await insertRows(
      tx.db,
      ClaimSchedules,
      schedules.map((schedule, index) => {
        const caption = `${settings.charityName} (${settings.hmrcReference}), claim ${number}, schedule ${index + 1} of ${schedules.length}`;
        return {
          id: newId(),
          orgId,
          claimId: id,
          part: index + 1,
          content: writeClaimSchedule(schedule, caption),
        };
      }),
    );
    await recordAudit(tx, [
      {
        orgId,
        actor,
        action: 'gift_aid_claim.created',
        subjectId: id,
        details: { title: `Claim ${number}`, ...totals },
      },
    ]);
    return { id };
  });
}
