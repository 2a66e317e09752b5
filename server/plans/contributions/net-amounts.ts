// SQL for a payment's amounts net of its corrections: its refunds, reversals and reinstatements.
import { sql, type Sql } from '../../platform/database/sql.ts';

/**
 * Sums a column over a payment and its corrections. `payment` is the alias of a contributions row in the enclosing
 * query.
 */
export function sumWithCorrections(payment: Sql, column: Sql): Sql {
  return sql`(${payment}.${column} + (select coalesce(sum(${column}), 0) from contributions where original_id = ${payment}.id))`;
}

/** The amount that can still be refunded: the payment's net amount, less refunds that are still in progress. */
export function refundableCents(payment: Sql): Sql {
  return sql`greatest(0, ${sumWithCorrections(payment, sql`amount_cents`)} - (
    select coalesce(sum(amount_cents), 0) from refunds where payment_id = ${payment}.id and next_check_at is not null
  ))`;
}
