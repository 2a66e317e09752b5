import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { EvidenceFilter, EvidenceRow } from '../../../shared/reports/suggestion-schemas.ts';
import type { SuggestionKind } from '../../../shared/reports/suggestions.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { DeclineReason } from '../../gateways/gateway.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { queryPage } from '../../platform/database/page.ts';
import { sql, type Sql } from '../../platform/database/sql.ts';
import { getSuggestion, inquiryOf } from './find-suggestions.ts';
import { lackedFunds } from './payday-advice.ts';
import { signsOfRisk } from './plans-at-risk.ts';
import { oneOffGifts } from './regular-givers.ts';
import type { Inquiry } from './suggestion.ts';
import { isFirstTryOn, isRefundOn } from './unusual-days.ts';

function contributions(from: Sql): Sql {
  return sql`select c.id, c.received_on as date, c.person_id, c.payment_plan_id as plan_id, c.description, c.amount_cents, c.currency
             from ${from}`;
}

function declines({ org }: Inquiry, where: Sql): Sql {
  return sql`select a.id, (a.settled_at at time zone ${org.timeZone})::date as date, p.person_id, p.id as plan_id,
                    p.name as description, a.amount_cents, a.currency, a.decline_reason, a.request #>> '{methodTypes,0}' as method_type
             from payment_attempts a join payment_plans p on p.id = a.payment_plan_id where ${where}`;
}

const EVIDENCE: Record<SuggestionKind, (inquiry: Inquiry, subject: string) => Sql> = {
  unusual_failures: (inquiry, day) => declines(inquiry, isFirstTryOn(inquiry, sql`${day}::date`, 'declined')),
  unusual_refunds: (inquiry, day) =>
    contributions(sql`contributions c where ${isRefundOn(inquiry, sql`${day}::date`)}`),
  payday_retries: (inquiry) => declines(inquiry, lackedFunds(inquiry)),
  recurring_gift: (inquiry, personId) => contributions(sql`${oneOffGifts(inquiry, personId)} c`),
  plan_at_risk: (inquiry, planId) => sql`
    select s.id, coalesce(s.good_until, s.began_on) as date, plan.person_id, s.plan_id, s.amount_cents, plan.currency,
           case s.sign when 'card' then 'The card’s last day' when 'skip' then 'Payment skipped'
             when 'unpaid' then concat('Failed. ', s.last_error) else 'Failed, and settled later' end as description
    from ${signsOfRisk(inquiry, planId)} s join payment_plans plan on plan.id = s.plan_id`,
};

/** The rows behind a suggestion, newest first. */
export async function listEvidence(
  app: App,
  { org }: Caller,
  filter: EvidenceFilter,
): Promise<Page<EvidenceRow>> {
  const { subject } = await getSuggestion(app, org, filter);
  const { rows, total } = await queryPage<
    EvidenceRow & { declineReason?: DeclineReason | null; methodType?: MethodType | null }
  >(
    app.db,
    {
      columns: sql`e.*, (select name from people where id = e.person_id) as person_name`,
      from: sql`(${EVIDENCE[filter.kind](inquiryOf(app, org), subject)}) e`,
      orderBy: sql`e.date desc, e.id desc`,
    },
    filter,
  );
  return {
    total,
    rows: rows.map(({ declineReason, methodType = null, ...row }) =>
      declineReason ? { ...row, description: describeDecline(declineReason, methodType) } : row,
    ),
  };
}
