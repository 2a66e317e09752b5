import type {
  SubmissionFilter,
  SubmissionRow,
  SubmissionTotals,
} from '../../../shared/plans/submission-schemas.ts';
import type { LongPage, Scope } from '../../../shared/platform/listing-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { filedUnder, instantWithin } from '../../orgs/scope-conditions.ts';
import type { Organization } from '../../orgs/tables.ts';
import { unlessErased } from '../../people/unless-erased.ts';
import type { App } from '../../platform/app.ts';
import {
  blanksLast,
  beforeBlanks,
  type LongListing,
  queryLongPage,
  sortedBy,
} from '../../platform/database/long-page.ts';
import { allOf } from '../../platform/database/page.ts';
import { mentions, query, queryOne, sql, type Sql } from '../../platform/database/sql.ts';
import { inSnapshot } from '../../platform/snapshot.ts';

/**
 * A submission has no fund, category or campaign of its own, so match on those of its plan or of its payment in full.
 */
function isFiledUnder(org: Organization, scope: Scope): Sql | false {
  const conditions = filedUnder(sql`filed`, scope);
  const where = allOf(sql`filed.org_id = ${org.id} and filed.form_submission_id = s.id`, ...conditions);
  return (
    conditions.length > 0 &&
    sql`(exists (select from payment_plans filed where ${where})
      or exists (select from contributions filed where ${where} and payment_plan_id is null and kind = 'payment'))`
  );
}

export function submissionListing(org: Organization, filter: SubmissionFilter): LongListing {
  const { formId, currency, paymentOption, search, sort, order } = filter;
  const where = allOf(
    sql`s.org_id = ${org.id}`,
    formId && sql`s.form_id = ${formId}`,
    isFiledUnder(org, filter),
    ...instantWithin(sql`s.created_at`, filter, org),
    currency && sql`s.currency = ${currency}`,
    paymentOption &&
      (paymentOption === 'none' ? sql`s.payment_option is null` : sql`s.payment_option = ${paymentOption}`),
    search && mentions(sql`s`, search),
  );
  const orders: Record<SubmissionFilter['sort'], Sql> = {
    created: sortedBy(order, sql`s.created_at`, sql`s.id`),
    payer: sortedBy(order, sql`lower(s.payer_name)`, sql`s.id`),
    total: blanksLast(order, sql`s.total_amount_cents`, sql`s.id`),
  };
  const tables = sql`form_submissions s`;
  return {
    id: sql`s.id`,
    tables,
    where,
    head: sort === 'total' ? beforeBlanks(order, sql`s.total_amount_cents`, sql`s.id`) : undefined,
    columns: sql`s.id, s.form_id, s.form_title, s.payer_name,
                 ${unlessErased(sql`s.payer_email`, sql`s.person_id`)} as payer_email, s.payment_option,
                 s.total_amount_cents, s.currency, s.created_at,
                 (select json_build_object('kind', kind, 'frequency', frequency, 'intervalCount', interval_count)
                  from payment_plans where form_submission_id = s.id and kind <> 'installments') as gift`,
    from: sql`${tables} where ${where}`,
    orderBy: orders[sort],
  };
}

export function listSubmissions(
  app: App,
  { org }: Caller,
  filter: SubmissionFilter,
): Promise<LongPage<SubmissionRow>> {
  return inSnapshot(app, ({ db }) => queryLongPage(db, submissionListing(org, filter), filter));
}

export async function totalSubmissions(
  { db }: App,
  { org }: Caller,
  filter: SubmissionFilter,
): Promise<SubmissionTotals> {
  const { from } = submissionListing(org, filter);
  const { count } = await queryOne<{ count: number }>(db, sql`select count(*) from ${from}`);
  const sums = await query<SubmissionTotals['sums'][number]>(
    db,
    sql`select s.currency, count(*), sum(s.total_amount_cents) as total_amount_cents
        from ${from} group by s.currency having s.currency is not null order by s.currency`,
  );
  return { count, sums };
}
