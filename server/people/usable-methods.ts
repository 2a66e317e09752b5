import { describeMethod, type MethodType } from '../../shared/gateways/describe-method.ts';
import { firstOfMonth } from '../../shared/platform/calendar.ts';
import { todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import type { PaymentMethod } from './tables.ts';

/**
 * A person's saved payment methods that could be charged today, newest first. A method that was entered twice is listed
 * once. A method is left out if it is a bank account that was never charged successfully, if the bank has said not to
 * try it again, if its authorization has lapsed, or if it was imported and may be someone else's.
 */
export function usableMethodsOf(app: App, org: Organization, personId: string): Promise<PaymentMethod[]> {
  return query(
    app.db,
    sql`select * from (
          select distinct on (m.type, m.brand, m.last4, m.exp_year, m.exp_month) m.*
          from payment_methods m join gateway_accounts g on g.id = m.gateway_account_id and g.is_current
          where m.org_id = ${org.id} and m.person_id = ${personId} and m.removed_at is null and coalesce(m.import_check, 'due') = 'due'
            and coalesce(make_date(m.exp_year, m.exp_month, 1) >= ${firstOfMonth(todayAt(app, org))}, true)
            and (m.type = 'card' or exists (
              select from payment_attempts a join payment_plans p on p.id = a.payment_plan_id
              where p.person_id = m.person_id and a.status = 'succeeded' and a.request ->> 'customerId' = m.gateway_customer_id))
            and not exists (
              select from payment_plans where payment_method_id = m.id and not authorization_accepted and not is_mirrored)
            and not exists (
              select from payment_plans p join payment_attempts a on a.payment_plan_id = p.id
              join payment_methods twin on twin.id = a.payment_method_id
              where p.person_id = m.person_id and not a.may_retry and a.decline_reason <> 'authentication_required'
                and a.created_at >= m.created_at and (twin.type, twin.brand, twin.last4) = (m.type, m.brand, m.last4))
          order by m.type, m.brand, m.last4, m.exp_year, m.exp_month, m.id desc) usable
        order by id desc`,
  );
}

export function shownMethod(method: PaymentMethod): { id: string; type: MethodType; description: string } {
  return { id: method.id, type: method.type, description: describeMethod(method) };
}
