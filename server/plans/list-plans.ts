import type { PlanFilter, PlanRow, PlanTotals } from '../../shared/plans/plan-schemas.ts';
import type { PlanStatus } from '../../shared/plans/statuses.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { LongPage } from '../../shared/platform/listing-schemas.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import { filedUnder, instantWithin } from '../orgs/scope-conditions.ts';
import type { Organization } from '../orgs/tables.ts';
import { unlessErased } from '../people/unless-erased.ts';
import type { App } from '../platform/app.ts';
import {
  amongFew,
  beforeBlanks,
  blanksLast,
  type LongListing,
  queryLongPage,
  sortedBy,
} from '../platform/database/long-page.ts';
import { allOf } from '../platform/database/page.ts';
import { mentions, query, sql, type Sql } from '../platform/database/sql.ts';
import { inSnapshot } from '../platform/snapshot.ts';
import { GIFT_MONTHLY, giftForecast, giftPledged } from './gift-amounts.ts';
import {
  pastDueInstallmentsFrom,
  PLAN_HAS_TOTAL,
  PLAN_IS_OPEN,
  PLAN_REMAINING,
  planCardIsExpiring,
  planIsPastDue,
} from './standing.ts';

const DATES: Record<PlanFilter['dateOf'], Sql> = {
  created: sql`p.created_at`,
  completed: sql`p.completed_at`,
  canceled: sql`p.canceled_at`,
};

/** The columns of a `PlanRow`, from `payment_plans p`. */
export function planRowColumns(today: CalendarDate): Sql {
  return sql`p.id, p.name, p.kind, p.frequency, p.interval_count, p.installment_amount_cents,
    p.donor_name, ${unlessErased(sql`p.donor_email`, sql`p.person_id`)} as donor_email,
             p.currency, p.total_amount_cents, p.paid_amount_cents, p.forgiven_amount_cents,
             ${PLAN_REMAINING} as remaining_amount_cents, p.status, p.next_charge_date, p.form_id, p.created_at,
             p.completed_at, (select title from forms where id = p.form_id) as form_title,
             ${planIsPastDue(today)} as past_due, p.end_date, p.cancel_on, ${GIFT_MONTHLY} as monthly_cents,
             ${giftForecast(today)} as forecast_cents, ${giftPledged(today)} as pledged_cents`;
}

/** The conditions on `payment_plans p` that both the list of plans and the list of installments use. */
export function planConditions(
  filter: Pick<
    PlanFilter,
    | 'formId'
    | 'fundId'
    | 'categoryId'
    | 'campaignId'
    | 'currency'
    | 'purpose'
    | 'kind'
    | 'fixedTotal'
    | 'search'
  >,
): (Sql | '' | undefined)[] {
  const { formId, currency, purpose, search } = filter;
  return [
    formId && sql`p.form_id = ${formId}`,
    ...filedUnder(sql`p`, filter),
    currency && sql`p.currency = ${currency}`,
    purpose && sql`p.purpose = ${purpose}`,
    filter.kind && sql`p.kind = ${filter.kind}`,
    filter.fixedTotal && PLAN_HAS_TOTAL,
    search && mentions(sql`p`, search),
  ];
}

export function planListing(org: Organization, today: CalendarDate, filter: PlanFilter): LongListing {
  const { status, owing, pastDue, cardExpiring, dateOf, sort, order } = filter;
  const where = allOf(
    sql`p.org_id = ${org.id}`,
    ...planConditions(filter),
    ...instantWithin(DATES[dateOf], filter, org),
    status && sql`p.status = ${status}`,
    owing && sql`${PLAN_IS_OPEN} and ${PLAN_HAS_TOTAL}`,
    pastDue && amongFew(sql`p.id`, sql`select p.id from ${pastDueInstallmentsFrom(org.id, today)}`),
    cardExpiring && planCardIsExpiring(today),
  );
  const orders: Record<PlanFilter['sort'], Sql> = {
    created: sortedBy(order, sql`p.created_at`, sql`p.id`),
    payer: sortedBy(order, sql`lower(p.donor_name)`, sql`p.id`),
    total: sortedBy(
      order,
      sql`case when ${PLAN_HAS_TOTAL} then p.total_amount_cents else p.installment_amount_cents end`,
      sql`p.id`,
    ),
    paid: sortedBy(order, sql`p.paid_amount_cents`, sql`p.id`),
    remaining: sortedBy(order, PLAN_REMAINING, sql`p.id`),
    nextCharge: blanksLast(order, sql`p.next_charge_date`, sql`p.id`),
  };
  const tables = sql`payment_plans p`;
  return {
    id: sql`p.id`,
    columns: planRowColumns(today),
    tables,
    where,
    from: sql`${tables} where ${where}`,
    orderBy: orders[sort],
    head: sort === 'nextCharge' ? beforeBlanks(order, sql`p.next_charge_date`, sql`p.id`) : undefined,
  };
}

export function listPlans(app: App, { org }: Caller, filter: PlanFilter): Promise<LongPage<PlanRow>> {
  return inSnapshot(app, ({ db }) => queryLongPage(db, planListing(org, todayAt(app, org), filter), filter));
}

export function totalPlans(app: App, caller: Caller, filter: PlanFilter): Promise<PlanTotals> {
  return inSnapshot(app, (snapshot) => sumPlans(snapshot, caller, filter));
}

async function sumPlans(app: App, { org }: Caller, filter: PlanFilter): Promise<PlanTotals> {
  const today = todayAt(app, org);
  // A search uses one index and the sums use another, so find the ids of the few matching plans first, in a subquery.
  const { from } = planListing(org, today, filter);
  const summed = filter.search ? sql`payment_plans p where p.id in (select p.id from ${from})` : from;
  const sums = await query<PlanTotals['sums'][number]>(
    app.db,
    sql`select p.currency, count(*),
               coalesce(sum(p.total_amount_cents) filter (where ${PLAN_HAS_TOTAL}), 0) as total_amount_cents,
               count(*) filter (where p.kind = 'recurring') as recurring_count,
               coalesce(sum(${GIFT_MONTHLY}) filter (where p.status = 'active'), 0) as monthly_cents,
               sum(p.paid_amount_cents) as paid_amount_cents, sum(p.forgiven_amount_cents) as forgiven_amount_cents,
               sum(${PLAN_REMAINING}) as remaining_amount_cents
        from ${summed} group by p.currency order by p.currency`,
  );
  const counts = await query<{ status: PlanStatus; count: number }>(
    app.db,
    sql`select p.status, count(*)
        from ${planListing(org, today, { ...filter, status: undefined }).from} group by p.status order by p.status`,
  );
  return { sums, statusCounts: Object.fromEntries(counts.map((each) => [each.status, each.count])) };
}
