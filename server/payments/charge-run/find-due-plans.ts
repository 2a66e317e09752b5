import { DEBIT_LEAD_DAYS } from '../../../shared/gateways/direct-debit.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../../shared/platform/money.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';

export interface DuePlan {
  id: string;
  accountId: string;
  amountCents: Cents;
  currency: Currency;
}

/** The attempts that bar any other charge on their plan. A bank debit that is merely pending does not. */
export const BLOCKS_CHARGING: Sql = sql`is_open and status <> 'pending'`;

/** How far ahead of today any of these plans is charged. It keeps the search of due dates narrow. */
export function mostDaysEarly(orgId: string): Sql {
  return sql`((select coalesce(max(charge_days_before), 0) from payment_plans where org_id = ${orgId} and charge_days_before > 0)
    + (select coalesce(max(${DEBIT_LEAD_DAYS}::int), 0) from gateway_accounts where org_id = ${orgId} and provider = 'gocardless'))`;
}

/** How long before its due date a payment of plan `p` with method `m` is sent to the gateway. */
export const DAYS_EARLY: Sql = sql`(p.charge_days_before + case m.type when 'bacs_debit' then ${DEBIT_LEAD_DAYS}::int else 0 end)`;

/** Plans whose oldest unpaid installment can be charged today. Only a shortlist: the claim decides, under a lock. */
export function findDuePlans({ db }: App, org: Organization, today: CalendarDate): Promise<DuePlan[]> {
  return query(
    db,
    sql`select p.id, m.gateway_account_id as account_id, oldest.owed_cents as amount_cents, p.currency
        from (
          select distinct on (payment_plan_id) payment_plan_id, amount_cents - paid_amount_cents - forgiven_amount_cents as owed_cents,
                 next_retry_date, due_date
          from payment_plan_installments
          where org_id = ${org.id} and status in ('scheduled', 'failed') 
            and due_date <= ${today}::date + ${mostDaysEarly(org.id)}
          order by payment_plan_id, due_date, installment_number
        ) oldest
        join payment_plans p on p.id = oldest.payment_plan_id
        join payment_methods m on m.id = p.payment_method_id
        where p.status = 'active' and p.collection = 'automatic' and 
          coalesce(oldest.next_retry_date, oldest.due_date - ${DAYS_EARLY}) <= ${today}
          and not exists (select from payment_attempts where payment_plan_id = p.id and ${BLOCKS_CHARGING})
        order by p.id`,
  );
}
