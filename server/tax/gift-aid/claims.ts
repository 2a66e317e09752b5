import { GIFT_AID_LIMITS } from '../../../shared/tax/gift-aid.ts';
import type { ClaimRow, ScheduleFile, ScheduleRef } from '../../../shared/tax/gift-aid-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { requireGiftAid } from '../../orgs/gift-aid-settings.ts';
import type { Caller } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { AppError } from '../../platform/errors.ts';
import { claimLock } from './claim-lock.ts';
import { type Claim, ClaimLines, Claims, ClaimSchedules } from './tables.ts';

/** Newest first. */
export function listClaims({ db }: App, { org }: Caller): Promise<ClaimRow[]> {
  requireGiftAid(org);
  return query(
    db,
    sql`select k.*, (select count(*) from gift_aid_schedules where claim_id = k.id) as schedule_count
        from gift_aid_claims k where k.org_id = ${org.id} order by k.number desc limit ${GIFT_AID_LIMITS.claimsListed}`,
  );
}

async function getClaim({ db }: App, org: Organization, id: string): Promise<Claim> {
  const claim = await db.findOne(Claims, { orgId: org.id, id });
  if (!claim) throw new AppError('not_found', 'That claim does not exist.');
  return claim;
}

/**
 * Marks a claim as filed or withdrawn, and neither can be undone. The gifts and the over-claimed tax of a withdrawn
 * claim go into the next claim.
 */
export function closeClaim(
  app: App,
  { org, actor }: Caller,
  id: string,
  status: 'filed' | 'withdrawn',
): Promise<void> {
  return inTransaction(app, async (tx) => {
    await query(tx.db, claimLock(org.id));
    const claim = await getClaim(tx, org, id);
    if (claim.status === status) return;
    if (claim.status !== 'unfiled') throw new AppError('conflict', `This claim has been ${claim.status}.`);
    await updateRows(tx.db, Claims, [{ id, orgId: org.id, status }]);
    if (status === 'withdrawn') {
      await tx.db.nativeDelete(ClaimLines, { orgId: org.id, claimId: id });
      await tx.db.nativeDelete(ClaimSchedules, { orgId: org.id, claimId: id });
    }
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: `gift_aid_claim.${status}`,
        subjectId: id,
        details: { title: `Claim ${claim.number}` },
      },
    ]);
  });
}

export function downloadSchedule(
  app: App,
  { org, actor }: Caller,
  { id, part }: ScheduleRef,
): Promise<ScheduleFile> {
  return inTransaction(app, async (tx) => {
    const { number } = await getClaim(tx, org, id);
    const schedule = await tx.db.findOne(ClaimSchedules, { orgId: org.id, claimId: id, part });
    if (!schedule) throw new AppError('not_found', 'That schedule does not exist.');
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'gift_aid_claim.downloaded',
        subjectId: id,
        details: { title: `Claim ${number}`, part },
      },
    ]);
    return {
      fileName: `gift-aid-claim-${number}-schedule-${part}.ods`,
      base64: schedule.content.toString('base64'),
    };
  });
}
