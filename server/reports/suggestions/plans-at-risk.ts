import { addDays, type CalendarDate, instantOf } from '../../../shared/platform/calendar.ts';
import { formatsOf } from '../../../shared/platform/formats.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { planCardIsExpiring } from '../../plans/standing.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { POINTS_AT_RISK, RISK_DAYS, riskPoints, riskReasons, type RiskSigns } from './risk.ts';
import type { Suggestion, Inquiry } from './suggestion.ts';

export function riskWindowStart({ org, today }: Inquiry): Date {
  return instantOf(addDays(today, -RISK_DAYS), 0, org.timeZone);
}

/** A row for each failed payment, skip and expiring card, with the day on which that trouble began. */
export function signsOfRisk(inquiry: Inquiry, planId?: string): Sql {
  const { org, today } = inquiry;
  const from = riskWindowStart(inquiry);
  const dayOf = (instant: Sql): Sql => sql`(${instant} at time zone ${org.timeZone})::date`;
  const expiry = sql`(make_date(card.exp_year, card.exp_month, 1) + interval '1 month')::date`;
  return sql`(select * from (
    select id, payment_plan_id as plan_id, case when status in ('failed', 'processing') then 'unpaid' else 'mended' end as sign,
           coalesce(first_failed_on, ${dayOf(sql`failed_at`)}) as began_on, null::date as good_until, amount_cents, last_error
    from payment_plan_installments where org_id = ${org.id} and failed_at >= ${from}
    union all
    select id, payment_plan_id, 'skip', ${dayOf(sql`created_at`)}, null, null, null
    from audit_log where org_id = ${org.id} and action = 'plan.installment_skipped' and created_at >= ${from}
    union all
    select card.id, p.id, 'card', least(${today}, greatest(${expiry} - ${LIMITS.cardExpiryDays}::int, ${dayOf(sql`card.created_at`)})),
           ${expiry} - 1, null, null
    from payment_methods card join payment_plans p on p.payment_method_id = card.id
    where card.org_id = ${org.id} and ${expiry} <= ${addDays(today, LIMITS.cardExpiryDays)} and ${planCardIsExpiring(today)}
  ) every_sign ${planId ? sql`where plan_id = ${planId}` : sql``})`;
}

/** The worst first. A plan that has stopped already is under "Needs attention". */
export async function findPlansAtRisk(inquiry: Inquiry, planId?: string): Promise<Suggestion[]> {
  const { db, org, today } = inquiry;
  const plans = await query<RiskSigns & { id: string; about: string; since: CalendarDate }>(
    db,
    sql`select plan.id, concat_ws(' · ', coalesce(plan.donor_name, plan.donor_email), plan.name) as about, signs.*
        from (
          select plan_id, max(began_on) as since, max(good_until) as card_good_until,
                 count(*) filter (where sign = 'unpaid') as unpaid_failures,
                 count(*) filter (where sign = 'mended') as mended_failures, count(*) filter (where sign = 'skip') as skips
          from ${signsOfRisk(inquiry, planId)} sign group by plan_id
        ) signs
        join payment_plans plan on plan.id = signs.plan_id and plan.status = 'active'
        order by signs.since desc, plan.id`,
  );
  return plans
    .filter((signs) => riskPoints(signs) >= POINTS_AT_RISK)
    .sort((a, b) => riskPoints(b) - riskPoints(a))
    .map((plan) => ({
      subject: plan.id,
      since: plan.since,
      describe: () => ({
        about: plan.about,
        reasons: riskReasons(plan, today, formatsOf(org.locale, org.currency).date),
        gift: null,
      }),
    }));
}
