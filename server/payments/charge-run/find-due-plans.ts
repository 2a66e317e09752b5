import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql, type Sql, joinSql } from '../../platform/database/sql.ts';

export interface DuePlan {
  id: string;
  accountId: string;
  amountCents: Cents;
  currency: Currency;
}

/**
 * The condition for an attempt that blocks every other charge on its plan. A bank debit that is merely pending does
 * not.
 */
export const BLOCKS_CHARGING: Sql = sql`is_open and status <> 'pending'`;

/**
 * Lists each provider's method types that are sent ahead of the charge date, each with a subquery for the
 * organization's accounts at that provider.
 */
function leadTimesOf({ providers }: App, orgId: string): { type: string; leadDays: number; accounts: Sql }[] {
  return providers.flatMap(({ name, methods }) => {
    const accounts = sql`select id from gateway_accounts where org_id = ${orgId} and provider = ${name}`;
    return Object.entries(methods).flatMap(([type, { leadDays }]) =>
      leadDays > 0 ? [{ type, leadDays, accounts }] : [],
    );
  });
}

function greatestOf(days: Sql[]): Sql {
  return sql`greatest(${joinSql([sql`0`, ...days], ', ')})`;
}

/**
 * SQL for the most days before its due date that any of the organization's payments is sent. It keeps a search by due
 * date narrow.
 */
export function mostDaysEarly(app: App, orgId: string): Sql {
  const leadDaysCases = leadTimesOf(app, orgId).map(
    ({ leadDays, accounts }) => sql`case when exists (${accounts}) then ${leadDays}::int end`,
  );
  return sql`((select coalesce(max(charge_days_before), 0) from payment_plans where org_id = ${orgId} and charge_days_before > 0)
    + ${greatestOf(leadDaysCases)})`;
}

/**
 * SQL for how many days before its due date a payment is sent to the gateway. The query must name the plan `p` and its
 * payment method `m`.
 */
export function daysEarly(app: App, orgId: string): Sql {
  const leadDaysCases = leadTimesOf(app, orgId).map(
    ({ type, leadDays, accounts }) =>
      sql`case when m.type = ${type} and m.gateway_account_id in (${accounts}) then ${leadDays}::int end`,
  );
  return sql`(p.charge_days_before + ${greatestOf(leadDaysCases)})`;
}

/**
 * Finds the plans whose oldest unpaid installment can be charged today. This is only a shortlist: `claimInstallments`
 * checks each plan again under its lock.
 */
export function findDuePlans(app: App, org: Organization, today: CalendarDate): Promise<DuePlan[]> {
  return query(
    app.db,
    sql`select p.id, m.gateway_account_id as account_id, oldest.owed_cents as amount_cents, p.currency
        from (
          select distinct on (payment_plan_id) payment_plan_id, amount_cents - paid_amount_cents - forgiven_amount_cents as owed_cents,
                 next_retry_date, due_date
          from payment_plan_installments
          where org_id = ${org.id} and status in ('scheduled', 'failed') 
            and due_date <= ${today}::date + ${mostDaysEarly(app, org.id)}
          order by payment_plan_id, due_date, installment_number
        ) oldest
        join payment_plans p on p.id = oldest.payment_plan_id
        join payment_methods m on m.id = p.payment_method_id
        where p.status = 'active' and p.collection = 'automatic' and 
          coalesce(oldest.next_retry_date, oldest.due_date - ${daysEarly(app, org.id)}) <= ${today}
          and not exists (select from payment_attempts where payment_plan_id = p.id and ${BLOCKS_CHARGING})
        order by p.id`,
  );
}
