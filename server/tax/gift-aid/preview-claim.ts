import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Donor, donorName, GIFT_AID_LIMITS } from '../../../shared/tax/gift-aid.ts';
import type { ClaimPreview, ClaimTotals } from '../../../shared/tax/gift-aid-schemas.ts';
import { requireGiftAid } from '../../orgs/gift-aid-settings.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { giftAidStanding } from '../../plans/contributions/gift-aid-standing.ts';
import type { App } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { digestOf } from '../../platform/digest.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { decideClaim, type DueLine } from './decide-claim.ts';
import { hmrcProblems } from './hmrc-donor.ts';
import { type Claim, Claims } from './tables.ts';

interface ClaimDraft extends ReturnType<typeof decideClaim> {
  lines: DueLine[];
  previewId: string;
  obstacle: string | null;
}

const DONOR = sql`json_build_object('title', d.title, 'firstName', d.first_name, 'lastName', d.last_name, 'house', d.house,
  'address', d.address, 'postcode', d.postcode, 'isOverseas', d.is_overseas)`;

function giftsOf(app: App, org: Organization): Sql {
  return sql`contributions c cross join lateral (${giftAidStanding(requireGiftAid(org), todayAt(app, org))}) standing
    left join gift_aid_declarations d on d.id = standing.declaration_id
    where c.org_id = ${org.id} and c.purpose = 'gift' and c.currency = 'GBP'`;
}

/**
 * Works out the next claim without storing it. `endDate` limits only the gifts to claim: tax that must be repaid to
 * HMRC is included whatever the date of its gift.
 */
export async function draftClaim(app: App, org: Organization, endDate: CalendarDate): Promise<ClaimDraft> {
  const gifts = giftsOf(app, org);
  if (endDate > todayAt(app, org)) refuseProblems({ endDate: 'Choose today or an earlier day.' });
  const lines = await query<DueLine>(
    app.db,
    sql`select c.id as contribution_id, standing.line_count as sequence, standing.due_cents as amount_cents, c.received_on,
          case when standing.due_cents > 0 then d.id end as declaration_id, case when standing.due_cents > 0 then ${DONOR} end as donor
        from ${gifts} and (standing.status = 'to_repay' or (standing.status = 'claimable' and c.received_on <= ${endDate}))
        order by c.received_on, c.received_at, c.id limit ${GIFT_AID_LIMITS.claimLines + 1}`,
  );
  const decision = decideClaim(lines);
  const unfiled = await app.db.findOne(Claims, { orgId: org.id, status: 'unfiled' });
  return {
    ...decision,
    lines,
    previewId: digestOf([endDate, lines]),
    obstacle: obstacleTo(lines, decision.totals, unfiled),
  };
}

function obstacleTo(lines: DueLine[], totals: ClaimTotals, unfiled: Claim | null): string | null {
  if (unfiled) return `Mark claim ${unfiled.number} as filed, or withdraw it, before you make another.`;
  if (lines.length > GIFT_AID_LIMITS.claimLines)
    return `A claim can hold ${GIFT_AID_LIMITS.claimLines.toLocaleString('en-GB')} gifts. Choose an earlier end date.`;
  if (totals.giftCount > 0) return null;
  return totals.overclaimedTaxCents > 0
    ? 'There is no gift to claim up to this date. The over-claimed tax waits for a claim that has one.'
    : 'There is no gift to claim up to this date.';
}

export async function previewClaim(app: App, { org }: Caller, endDate: CalendarDate): Promise<ClaimPreview> {
  const { totals, schedules, previewId, obstacle } = await draftClaim(app, org, endDate);
  const toFix = await query<{
    id: string;
    personId: string;
    donor: Donor;
    giftsCents: number;
    total: number;
  }>(
    app.db,
    sql`select d.id, d.person_id, ${DONOR} as donor, sum(standing.due_cents) as gifts_cents, count(*) over () as total
        from ${giftsOf(app, org)} and standing.status = 'details_to_fix' and c.received_on <= ${endDate}
          and c.person_id in (select person_id from gift_aid_declarations where org_id = ${org.id} and needs_fixing)
        group by d.id order by gifts_cents desc, d.id limit ${GIFT_AID_LIMITS.donorsListed}`,
  );
  return {
    ...totals,
    previewId,
    obstacle,
    scheduleCount: schedules.length,
    toFix: toFix.map(({ donor, ...row }) => ({
      ...row,
      name: donorName(donor),
      problems: hmrcProblems(donor),
    })),
    toFixCount: toFix[0]?.total ?? 0,
  };
}
