// A subject is the unit that accounting tracks under one reference. It is either a plan with a fixed total, or a
// payment outside such a plan together with its refunds and reversals.
import { sql, type Sql } from '../../platform/database/sql.ts';

/** Whether the plan `p` is a subject. A plan that nobody has agreed to or paid is not income yet. */
export const PLAN_IS_SUBJECT = sql`(p.kind <> 'recurring'
  and (p.status <> 'pending' or exists (select from contributions where payment_plan_id = p.id)))`;

function referenceFrom(stableId: Sql): Sql {
  return sql`('PL-' || upper(left(md5(${stableId}), 14)))`;
}

export const PLAN_REFERENCE = referenceFrom(sql`p.id::text`);

/**
 * The reference of the payment `c`. It is made from the gateway's id where there is one, because after a restore the
 * payment is recorded again under a new id of ours.
 */
export const PAYMENT_REFERENCE = referenceFrom(sql`c.org_id || coalesce(
  c.gateway_payment_id, (select gateway_payment_id from payment_attempts where id = c.attempt_id), c.id::text)`);

/** A subquery named `subject`, with the `id` and `created_at` of each of the organization's subjects. */
export function subjectIds(orgId: string): Sql {
  return sql`(
    select p.id, p.created_at from payment_plans p where p.org_id = ${orgId} and ${PLAN_IS_SUBJECT}
    union all
    select c.id, c.received_at from contributions c left join payment_plans p on p.id = c.payment_plan_id
    where c.org_id = ${orgId} and c.kind = 'payment' and coalesce(p.kind = 'recurring', true)
  ) subject`;
}
