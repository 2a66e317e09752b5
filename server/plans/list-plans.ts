import type { CalendarDate } from '../../shared/calendar.ts';
import type { PlanFilter, PlanList, PlanRow } from '../../shared/schemas/plan.ts';
import type { PlanStatus } from '../../shared/statuses.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { allOf, queryPage } from '../platform/database/page.ts';
import { containing, query, sql, type Sql } from '../platform/database/sql.ts';

/** The columns of a `PlanRow`, from `payment_plans p`. */
export function planRowColumns(today: CalendarDate): Sql {
  return sql`p.id, p.name, p.donor_name, p.donor_email, p.currency, p.total_amount_cents, p.paid_amount_cents,
             p.forgiven_amount_cents,
             case p.status when 'canceled' then 0 else p.total_amount_cents - p.paid_amount_cents - p.forgiven_amount_cents end
               as remaining_amount_cents,
             p.status, p.next_charge_date, p.form_id, p.created_at,
             (select title from forms where id = p.form_id) as form_title,
             p.status in ('active', 'failed') and exists (
               select from payment_plan_installments i
               where i.payment_plan_id = p.id
                 and (i.status = 'failed' or (i.status = 'scheduled' and i.due_date < ${today}))
             ) as past_due`;
}

export async function listPlans(app: App, { org }: Caller, filter: PlanFilter): Promise<PlanList> {
  const { status, formId, fundId, search } = filter;
  const matching = allOf(
    sql`p.org_id = ${org.id}`,
    formId && sql`p.form_id = ${formId}`,
    fundId && sql`p.fund_id = ${fundId}`,
    search && sql`concat_ws(' ', p.donor_name, p.donor_email, p.name) ilike ${containing(search)}`,
  );
  const page = await queryPage<PlanRow>(
    app.db,
    {
      columns: planRowColumns(todayAt(app, org)),
      from: sql`payment_plans p where ${allOf(matching, status && sql`p.status = ${status}`)}`,
      orderBy: sql`p.created_at desc, p.id desc`,
    },
    filter,
  );
  const counts = await query<{ status: PlanStatus; count: number }>(
    app.db,
    sql`select p.status, count(*) from payment_plans p where ${matching} group by p.status`,
  );
  return { ...page, statusCounts: Object.fromEntries(counts.map((each) => [each.status, each.count])) };
}
