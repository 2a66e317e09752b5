// Where the contribution `c` stands in the organization's accounts.
import { sql, type Sql } from '../../platform/database/sql.ts';

/** Its plan, if that has a fixed total. Otherwise the payment that it is, or belongs to. */
export const XERO_SUBJECT_ID = sql`coalesce(
  (select id from payment_plans where id = c.payment_plan_id and kind <> 'recurring'), c.original_id, c.id)`;

/** It came with an import or a provider's history, so the old books have it. A refund made here since is not history. */
export const IS_HISTORY = sql`(c.import_id is not null or exists (
  select from contributions origin join organizations org on org.id = origin.org_id
  where origin.id = coalesce(c.original_id, c.id)
    and exists (select from review_items where contribution_id = origin.id and is_history)
    and (c.created_at = origin.created_at or c.received_on < (origin.created_at at time zone org.time_zone)::date)
))`;

export function isInBooks(startsOn: Sql): Sql {
  return sql`(c.received_on >= ${startsOn} and not ${IS_HISTORY})`;
}

/** Of the connection `x`. One that has expired is still in use, and one that staff ended is not. */
export const XERO_IS_IN_USE = sql`x.mapping is not null and (x.tokens_encrypted is not null or x.last_error is not null)`;

/** Null unless Xero is in use. */
export const XERO_STATE = sql`(
  select case when not ${isInBooks(sql`x.starts_on`)} then 'earlier'
              when c.id <= r.last_contribution_id then 'synced'
              when r.status = 'failed' then 'failed' else 'waiting' end
  from xero_connections x left join xero_records r on r.org_id = x.org_id and r.subject_id = ${XERO_SUBJECT_ID}
  where x.org_id = c.org_id and ${XERO_IS_IN_USE}
)`;
