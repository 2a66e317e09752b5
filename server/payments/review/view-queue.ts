import type { ReviewFilter, ReviewRow, ReviewSummary } from '../../../shared/payments/review-schemas.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { softCreditOf } from '../../people/soft-credit.ts';
import type { App } from '../../platform/app.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';

const MOST_FILTER_CHOICES = 24;

export function listQueue({ db }: App, { org }: Caller, filter: ReviewFilter): Promise<Page<ReviewRow>> {
  const { status, source, batch } = filter;
  const where = allOf(
    sql`r.org_id = ${org.id} and r.reason is not null and r.status = ${status}`,
    source && sql`r.source = ${source}`,
    batch && sql`r.batch = ${batch}`,
  );
  return queryPage(
    db,
    {
      columns: sql`r.*, ${softCreditOf(sql`r`)} as soft_credit,
                 (select json_build_object('id', id, 'name', name) from people where id = r.person_id) as person,
                 (select json_build_object('id', id, 'name', name) from payment_plans where id = r.payment_plan_id) as plan`,
      from: sql`review_items r where ${where}`,
      orderBy: sql`r.received_on desc, r.id desc`,
    },
    filter,
  );
}

export async function summarizeQueue(
  { db }: App,
  { org }: Caller,
  { status, source }: ReviewFilter,
): Promise<ReviewSummary> {
  const queued = sql`review_items where org_id = ${org.id} and reason is not null`;
  const countBy = (column: Sql, narrowing: Sql): Promise<ReviewSummary['sources']> =>
    query(
      db,
      sql`select ${column} as value, count(*) from ${queued} and status = ${status} and ${narrowing}
                  group by 1 order by max(received_on) desc, 1 limit ${MOST_FILTER_CHOICES}`,
    );
  return {
    hasHadItems: (await query(db, sql`select from ${queued} limit 1`)).length > 0,
    sources: await countBy(sql`source`, sql`true`),
    batches: await countBy(sql`batch`, source ? sql`source = ${source}` : sql`true`),
  };
}
