// A subject is what the books keep together: a plan with a fixed total, or any other payment with what became of it.
import { sql, type Sql } from '../../platform/database/sql.ts';

/** A plan that nobody has agreed to or paid is not income yet. */
export const PLAN_IS_SUBJECT = sql`(p.kind <> 'recurring'
  and (p.status <> 'pending' or exists (select from contributions where payment_plan_id = p.id)))`;

function referenceFrom(stableId: Sql): Sql {
  return sql`('PL-' || upper(left(md5(${stableId}), 14)))`;
}

export const PLAN_REFERENCE = referenceFrom(sql`p.id::text`);

/** Of the payment `c`. After a restore it is recorded again under a new id, so the gateway's id is what lasts. */
export const PAYMENT_REFERENCE = referenceFrom(sql`c.org_id || coalesce(
  c.gateway_payment_id, (select gateway_payment_id from payment_attempts where id = c.attempt_id), c.id::text)`);

/** Every subject's `id`, oldest first. */
export function subjectIds(orgId: string): Sql {
  return sql`(
    select p.id, p.created_at from payment_plans p where p.org_id = ${orgId} and ${PLAN_IS_SUBJECT}
    union all
    select c.id, c.received_at from contributions c left join payment_plans p on p.id = c.payment_plan_id
    where c.org_id = ${orgId} and c.kind = 'payment' and coalesce(p.kind = 'recurring', true)
  ) subject`;
}
