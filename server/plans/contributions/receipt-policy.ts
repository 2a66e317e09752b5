import type { Transaction } from '../../platform/app.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { sumWithCorrections } from './net-amounts.ts';
import type { Contribution } from './tables.ts';

/** The receipt policy that applies to a person. The query must have the aliases `person` and `org`. */
export const POLICY_IN_FORCE = sql`coalesce(person.receipt_policy, org.receipt_policy)`;

/**
 * Returns the ids of the contributions whose receipt the policy says not to e-mail. They must already be stored. Each
 * still has a receipt number and a PDF.
 */
export async function withheldReceipts(
  { db }: Transaction,
  contributions: Contribution[],
): Promise<Set<string>> {
  const ids = contributions
    .filter(({ kind, purpose, paymentPlanId }) => kind === 'payment' && purpose === 'gift' && paymentPlanId)
    .map(({ id }) => id);
  if (ids.length === 0) return new Set();
  const withheld = await query<{ id: string }>(
    db,
    sql`select c.id from contributions c
          join payment_plans plan on plan.id = c.payment_plan_id
          join people person on person.id = c.person_id
          join organizations org on org.id = c.org_id
        where c.id = any (${ids}) and plan.kind <> 'one_off' and case ${POLICY_IN_FORCE}
          when 'every' then false
          when 'annual' then true
          else exists (
            select from contributions earlier
            where earlier.payment_plan_id = c.payment_plan_id and earlier.receipt_number < c.receipt_number
          ) end`,
  );
  return new Set(withheld.map(({ id }) => id));
}

/**
 * Whether the contribution's receipt is neither sent nor queued. It is false where no receipt is needed: the money was
 * all returned, or the payer was erased.
 */
export function lacksReceipt(orgId: string, contribution: Sql): Sql {
  return sql`(${contribution}.receipt_number is not null
    and not exists (select from sent_receipts where contribution_id = ${contribution}.id)
    and ${contribution}.receipt_number not in (
      select (message ->> 'receiptNumber')::integer from emails
      where org_id = ${orgId} and status = 'queued' and kind = 'receipt'
    )
    and not exists (select from people where id = ${contribution}.person_id and erased_at is not null)
    and ${sumWithCorrections(contribution, sql`amount_cents`)} > 0)`;
}

/**
 * A subquery for the ids of all of an organization's contributions that lack a receipt. `offset 0` makes PostgreSQL
 * first rule out those with a sent receipt, using two indexes.
 */
export function unreceiptedIds(orgId: string): Sql {
  return sql`select c.id from contributions c join (
    select id from contributions unsent
    where org_id = ${orgId} and not exists (select from sent_receipts where contribution_id = unsent.id) offset 0
  ) unsent using (id) where ${lacksReceipt(orgId, sql`c`)}`;
}
