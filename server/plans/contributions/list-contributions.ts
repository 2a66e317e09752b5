import {
  type ContributionFilter,
  contributionFilter,
  type ContributionRow,
  type ContributionTotals,
} from '../../../shared/plans/contribution-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { LongPage } from '../../../shared/platform/listing-schemas.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { dateWithin, filedUnder } from '../../orgs/scope-conditions.ts';
import type { Organization } from '../../orgs/tables.ts';
import { softCreditOf } from '../../people/soft-credit.ts';
import type { App } from '../../platform/app.ts';
import {
  blanksLast,
  beforeBlanks,
  type LongListing,
  queryLongPage,
  sortedBy,
} from '../../platform/database/long-page.ts';
import { allOf } from '../../platform/database/page.ts';
import { mentions, query, sql, type Sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { inSnapshot } from '../../platform/snapshot.ts';
import { giftAidStatusOf } from './gift-aid-standing.ts';
import { XERO_STATE } from './in-the-journal.ts';
import { sumWithCorrections, refundableCents } from './net-amounts.ts';
import { unreceiptedIds } from './receipt-policy.ts';

function matchesSearch(search: string): Sql {
  const receiptNumber = /^#?(\d{1,9})$/.exec(search)?.[1];
  return receiptNumber ? sql`c.receipt_number = ${Number(receiptNumber)}` : mentions(sql`person`, search);
}

export function contributionListing(
  org: Organization,
  today: CalendarDate,
  filter: ContributionFilter,
): LongListing {
  const { planId, submissionId, personId, formId, currency, kind, purpose, sourceType, search, sort, order } =
    filter;
  const giftAid = giftAidStatusOf(org, today);
  const where = allOf(
    sql`c.org_id = ${org.id}`,
    planId && sql`c.payment_plan_id = ${planId}`,
    submissionId && sql`c.form_submission_id = ${submissionId}`,
    personId && sql`c.person_id = ${personId}`,
    filter.softCreditPersonId && sql`c.soft_credit_person_id = ${filter.softCreditPersonId}`,
    formId && sql`c.form_submission_id in (select id from form_submissions where form_id = ${formId})`,
    ...filedUnder(sql`c`, filter),
    ...dateWithin(sql`c.received_on`, filter),
    currency && sql`c.currency = ${currency}`,
    kind && sql`c.kind = ${kind}`,
    // The next two conditions are implied by the filters on kind and source. They are there so that PostgreSQL can use
    // an index.
    kind && kind !== 'payment' && sql`c.original_id is not null`,
    sourceType && sourceType !== 'payment_plan' && sql`c.payment_plan_id is null`,
    purpose && sql`c.purpose = ${purpose}`,
    sourceType && sql`c.source_type = ${sourceType}`,
    filter.coversFee && sql`c.covered_fee_cents <> 0`,
    filter.giftAid && sql`${giftAid} = ${filter.giftAid}`,
    filter.unreceipted && sql`c.id in (${unreceiptedIds(org.id)})`,
    search && matchesSearch(search),
  );
  const orders: Record<ContributionFilter['sort'], Sql> = {
    date: sortedBy(order, sql`c.received_on`, sql`c.received_at`, sql`c.id`),
    payer: sortedBy(order, sql`lower(person.name)`, sql`person.id`, sql`c.id`),
    receipt: blanksLast(order, sql`c.receipt_number`, sql`c.id`),
    amount: sortedBy(order, sql`c.amount_cents`, sql`c.id`),
  };
  // Use a left join, which PostgreSQL drops from a query that does not need it. Sorting by payer takes an inner join,
  // because PostgreSQL cannot read rows in the order of a left-joined table.
  const tables = sql`contributions c ${sort === 'payer' ? sql`join` : sql`left join`} people person
    on person.org_id = c.org_id and person.id = c.person_id`;
  return {
    id: sql`c.id`,
    tables,
    where,
    head: sort === 'receipt' ? beforeBlanks(order, sql`c.receipt_number`, sql`c.id`) : undefined,
    columns: sql`c.id, c.kind, c.receipt_number, c.amount_cents, c.covered_fee_cents, c.currency, c.received_on, c.description, c.purpose,
                 c.method_description, c.offline_method, c.source_type, c.source_id, c.installment_id,
                 c.form_submission_id, c.person_id, person.name as person_name, ${softCreditOf(sql`c`)} as soft_credit,
                 (select name from funds where id = c.fund_id) as fund_name, ${giftAid} as gift_aid, ${XERO_STATE} as xero,
                 exists (select from gift_aid_exclusions where contribution_id = c.id) as is_excluded_from_gift_aid,
                 case when c.kind = 'payment' then ${refundableCents(sql`c`)} else 0 end as refundable_cents,
                 case when c.kind = 'payment' then greatest(0, ${sumWithCorrections(sql`c`, sql`excess_cents`)})
                   else 0 end as overpaid_cents`,
    from: sql`${tables} where ${where}`,
    orderBy: orders[sort],
  };
}

export function listContributions(
  app: App,
  { org }: Caller,
  filter: ContributionFilter,
): Promise<LongPage<ContributionRow>> {
  return inSnapshot(app, ({ db }) =>
    queryLongPage(db, contributionListing(org, todayAt(app, org), filter), filter),
  );
}

export async function viewContribution(app: App, { org }: Caller, id: string): Promise<ContributionRow> {
  const { columns, from } = contributionListing(org, todayAt(app, org), contributionFilter.parse({}));
  const [row] = await query<ContributionRow>(app.db, sql`select ${columns} from ${from} and c.id = ${id}`);
  if (!row) throw new AppError('not_found', 'That contribution does not exist.');
  return row;
}

export async function totalContributions(
  app: App,
  { org }: Caller,
  filter: ContributionFilter,
): Promise<ContributionTotals> {
  const sums = await query<ContributionTotals['sums'][number]>(
    app.db,
    sql`select c.currency, count(*), sum(greatest(c.amount_cents, 0)) as in_cents,
               sum(least(c.amount_cents, 0)) as out_cents, sum(c.covered_fee_cents) as covered_fee_cents, sum(c.amount_cents) as amount_cents
        from ${contributionListing(org, todayAt(app, org), filter).from} group by c.currency order by c.currency`,
  );
  return { sums };
}

/** All the contributions of one plan, submission or person, oldest first. */
export function contributionsOf(
  app: App,
  org: Organization,
  owner: Pick<ContributionFilter, 'planId' | 'submissionId' | 'personId' | 'softCreditPersonId'>,
): Promise<ContributionRow[]> {
  const { columns, from, orderBy } = contributionListing(
    org,
    todayAt(app, org),
    contributionFilter.parse({ ...owner, order: 'asc' }),
  );
  return query(app.db, sql`select ${columns} from ${from} order by ${orderBy}`);
}
