// SQL for whether the contribution `c` belongs in the organization's accounting, and whether it has reached Xero.
import { sql, type Sql } from '../../platform/database/sql.ts';

/**
 * The id under which the contribution is synced to Xero: its plan's, if the plan has a fixed total, and otherwise the
 * original payment's.
 */
export const XERO_SUBJECT_ID = sql`coalesce(
  (select id from payment_plans where id = c.payment_plan_id and kind <> 'recurring'), c.original_id, c.id)`;

/**
 * Whether the contribution came from an import or from a provider's past payments, so that the organization's earlier
 * accounts already include it. A later refund of such a payment does not count as history.
 */
export const IS_HISTORY = sql`(c.import_id is not null or exists (
  select from contributions origin join organizations org on org.id = origin.org_id
  where origin.id = coalesce(c.original_id, c.id)
    and exists (select from review_items where contribution_id = origin.id and is_history)
    and (c.created_at = origin.created_at or c.received_on < (origin.created_at at time zone org.time_zone)::date)
))`;

export function isInJournal(startsOn: Sql): Sql {
  return sql`(c.received_on >= ${startsOn} and not ${IS_HISTORY})`;
}

/**
 * Whether the Xero connection `x` is in use. An expired connection is still in use, and one that staff disconnected is
 * not.
 */
export const XERO_IS_IN_USE = sql`x.mapping is not null and (x.tokens_encrypted is not null or x.last_error is not null)`;

/** How far the contribution has been synced to Xero. It is null unless Xero is in use. */
export const XERO_STATE = sql`(
  select case when not ${isInJournal(sql`x.starts_on`)} then 'earlier'
              when c.id <= r.last_contribution_id then 'synced'
              when r.status = 'failed' then 'failed' else 'waiting' end
  from xero_connections x left join xero_records r on r.org_id = x.org_id and r.subject_id = ${XERO_SUBJECT_ID}
  where x.org_id = c.org_id and ${XERO_IS_IN_USE}
)`;
