import { addDays, type CalendarDate, calendarDate } from '../../../shared/platform/calendar.ts';
import type { GiftAidSettings } from '../../../shared/tax/gift-aid-schemas.ts';
import { giftAidOf } from '../../orgs/gift-aid-settings.ts';
import type { Organization } from '../../orgs/tables.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { sumWithCorrections } from './net-amounts.ts';

const TAX_YEAR_END = '04-05';
const YEARS_TO_CLAIM = 4;

/**
 * The earliest date of a gift that can still be claimed. A gift can be claimed for four years from the end of the tax
 * year that it fell in, or of the accounting year if the charity is a company.
 */
export function earliestClaimable(
  { charityType, yearEnd }: Pick<GiftAidSettings, 'charityType' | 'yearEnd'>,
  today: CalendarDate,
): CalendarDate {
  const end = charityType === 'trust' ? TAX_YEAR_END : yearEnd;
  const lastClosedYear = Number(today.slice(0, 4)) - YEARS_TO_CLAIM - (today.slice(5) > end ? 0 : 1);
  return addDays(calendarDate(`${lastClosedYear}-${end}`), 1);
}

/** When the written confirmation of the declaration `d` went out. */
export const CONFIRMATION_SENT_AT: Sql = sql`coalesce(d.confirmation_sent_at,
  (select sent_at from emails where org_id = d.org_id and dedupe_key = 'gift_aid_declared:' || d.id))`;

/**
 * The declaration that covers the contribution `c`. A declaration made together with the gift is preferred, because a
 * couple may share an e-mail address.
 */
const COVERING_DECLARATION = sql`
  select d.id, d.needs_fixing from gift_aid_declarations d,
    lateral (select coalesce(d.contribution_id = c.id or d.form_submission_id = coalesce(c.form_submission_id,
      (select form_submission_id from payment_plans where id = c.payment_plan_id)), false) as with_this_gift) made
  where d.person_id = c.person_id and d.keep_until is null
    and (made.with_this_gift or (d.verified_at is not null and d.covers_from <= c.received_on))
    and (d.canceled_from is null or c.received_on < d.canceled_from)
    and (d.source <> 'oral' or ${CONFIRMATION_SENT_AT} is not null)
  order by d.needs_fixing and not made.with_this_gift, made.with_this_gift desc, d.created_at desc, d.id desc limit 1`;

/**
 * A subquery for the Gift Aid status of the contribution `c`, which returns a row only if `c` is a payment. `due_cents`
 * is the amount that qualifies minus the amount already claimed. That way a refunded gift is repaid to HMRC once and a
 * reinstated gift is claimed once, in whatever order those happen.
 */
export function giftAidStanding(settings: GiftAidSettings, today: CalendarDate): Sql {
  return sql`
    select declaration_id, line_count, allowed_cents - claimed_cents as due_cents, case
      when claimed_cents > allowed_cents then 'to_repay'
      when claimed_cents > 0 and (claimed_cents = allowed_cents or is_too_old or declaration_id is null) then 'claimed'
      when c.purpose <> 'gift' then 'fee'
      when c.currency <> 'GBP' then 'other_currency'
      when is_excluded then 'excluded'
      when line_count > 0 and allowed_cents = 0 then 'repaid'
      when net_cents = 0 then 'refunded'
      when is_too_old then 'too_old'
      when declaration_id is null then 'no_declaration'
      when needs_fixing then 'details_to_fix'
      else 'claimable' end as status
    from (
      select covering.id as declaration_id, covering.needs_fixing, claimed.*,
        greatest(0, ${sumWithCorrections(sql`c`, sql`amount_cents`)}) as net_cents,
        c.received_on < ${earliestClaimable(settings, today)}::date as is_too_old,
        exists (select from gift_aid_exclusions where contribution_id = c.id) as is_excluded
      from (
        select count(*) as line_count, coalesce(sum(l.amount_cents), 0) as claimed_cents,
          coalesce((array_agg(claimed_under.canceled_from <= c.received_on order by l.sequence desc) filter (where l.amount_cents > 0))[1], false) as is_revoked
        from gift_aid_claim_lines l left join gift_aid_declarations claimed_under on claimed_under.id = l.declaration_id
        where l.contribution_id = c.id
      ) claimed left join (${COVERING_DECLARATION}) covering on true
      where c.kind = 'payment'
      -- Keeps the planner from repeating each subquery wherever its column is used.
      offset 0
    ) facts, lateral (
      select case when is_excluded or (is_revoked and declaration_id is null) then 0 else net_cents end as allowed_cents
    ) allowed`;
}

/** The Gift Aid status of the contribution `c`. It is null if the organization has Gift Aid turned off. */
export function giftAidStatusOf(org: Organization, today: CalendarDate): Sql {
  const settings = giftAidOf(org);
  return settings
    ? sql`(select status from (${giftAidStanding(settings, today)}) standing)`
    : sql`null::text`;
}
