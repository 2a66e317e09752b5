import { CONFIRMATION_SENT_AT } from '../../plans/contributions/gift-aid-standing.ts';
import { pruneBatchOf } from '../../platform/database/prune-batch.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { claimLock } from './claim-lock.ts';

const KEPT_FOR = sql`interval '6 years'`;
const CLAIMED_UNDER_IT = sql`gift_aid_claim_lines l join contributions c on c.id = l.contribution_id where l.declaration_id = d.id`;

/**
 * The statements that erase a person's declarations. HMRC may ask for a declaration until six years after the last gift
 * claimed under it, so such a declaration is kept until then. One with no claimed gift is deleted at once.
 */
export function giftAidScrubbing(orgId: string, personId: string): Sql[] {
  const theirs = sql`d.org_id = ${orgId} and d.person_id = ${personId}`;
  return [
    claimLock(orgId),
    sql`delete from gift_aid_declarations d where ${theirs} and not exists (select from ${CLAIMED_UNDER_IT})`,
    sql`update gift_aid_declarations d set confirmation_sent_at = ${CONFIRMATION_SENT_AT},
          keep_until = (select max(c.received_on) + ${KEPT_FOR} from ${CLAIMED_UNDER_IT})
        where ${theirs}`,
  ];
}

/**
 * Deletes erased people's declarations once `keep_until` has passed, or once the only claim that used them has been
 * withdrawn.
 */
export function pruneDeclarations(now: Date): Sql {
  const expired = sql`gift_aid_declarations d where keep_until is not null
    and (keep_until < ${now}::timestamptz - interval '1 day' or not exists (select from ${CLAIMED_UNDER_IT}))`;
  return sql`delete from gift_aid_declarations where ${pruneBatchOf(expired)}`;
}

/**
 * Deletes schedules that name an erased person, but only six years after the claim's end date, because a schedule is
 * also the record of other donors' gifts.
 */
export function pruneSchedules(now: Date): Sql {
  const expired = sql`gift_aid_schedules s where exists (
    select from gift_aid_claims k where k.id = s.claim_id and k.end_date + ${KEPT_FOR} < ${now}::timestamptz - interval '1 day'
      and exists (select from gift_aid_claim_lines l where l.claim_id = k.id and l.amount_cents > 0 and l.declaration_id is null))`;
  return sql`delete from gift_aid_schedules where ${pruneBatchOf(expired)}`;
}
