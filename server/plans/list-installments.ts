import type {
  InstallmentFilter,
  InstallmentListRow,
  InstallmentTotals,
} from '../../shared/plans/installment-list-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { LongPage } from '../../shared/platform/listing-schemas.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import { dateWithin, instantWithin } from '../orgs/scope-conditions.ts';
import type { Organization } from '../orgs/tables.ts';
import { unlessErased } from '../people/unless-erased.ts';
import type { App } from '../platform/app.ts';
import {
  blanksLast,
  beforeBlanks,
  type Head,
  type LongListing,
  queryLongPage,
  sortedBy,
} from '../platform/database/long-page.ts';
import { allOf } from '../platform/database/page.ts';
import { query, sql, type Sql } from '../platform/database/sql.ts';
import { inSnapshot } from '../platform/snapshot.ts';
import { unreceiptedIds } from './contributions/receipt-policy.ts';
import { planConditions } from './list-plans.ts';
import { INSTALLMENT_OWED, installmentHasStanding, isLateOrFailed, INSTALLMENT_BALANCE } from './standing.ts';

/** Looks at the attempts, because an installment's own count of declines is reset when its retries start over. */
function wasCharged(org: Organization, charge: NonNullable<InstallmentFilter['charge']>): Sql {
  const declined = sql`select held.installment_id from payment_attempts a
    join payment_attempt_installments held on held.attempt_id = a.id
    where a.org_id = ${org.id} and a.status = 'declined' and a.operation = 'installment'`;
  return charge === 'declined'
    ? sql`i.id in (${declined})`
    : sql`i.status = 'paid' and i.attempt_sequence > 0 and not exists (${declined} and held.installment_id = i.id)`;
}

export function installmentListing(
  org: Organization,
  today: CalendarDate,
  filter: InstallmentFilter,
): LongListing {
  const { status, standing, charge, dateOf, sort, order } = filter;
  const where = allOf(
    // Leave out installments whose amount was set to zero, as when a balance is spread over fewer of them.
    sql`i.org_id = ${org.id} and i.amount_cents > 0`,
    ...planConditions(filter),
    ...(dateOf === 'due' ? dateWithin(sql`i.due_date`, filter) : instantWithin(sql`i.paid_at`, filter, org)),
    status && sql`i.status = ${status}`,
    standing === 'past_due' && isLateOrFailed(org.id, today),
    standing && installmentHasStanding(standing, today),
    charge && wasCharged(org, charge),
    filter.unreceipted &&
      sql`i.id in (select installment_id from contribution_allocations where contribution_id in (${unreceiptedIds(org.id)}))`,
  );
  const orders: Record<InstallmentFilter['sort'], Sql> = {
    due: sortedBy(order, sql`i.due_date`, sql`i.id`),
    payer: sortedBy(order, sql`lower(p.donor_name)`, sql`p.id`, sql`i.installment_number`),
    amount: sortedBy(order, sql`i.amount_cents`, sql`i.id`),
    owed: sortedBy(order, INSTALLMENT_OWED, sql`i.id`),
    paidOn: blanksLast(order, sql`i.paid_at`, sql`i.id`),
  };
  const heads: Partial<Record<InstallmentFilter['sort'], Head>> = {
    paidOn: beforeBlanks(order, sql`i.paid_at`, sql`i.id`),
    owed:
      order === 'asc'
        ? { where: sql`${INSTALLMENT_OWED} <= 0`, orderBy: sql`i.id` }
        : {
            where: sql`p.status <> 'canceled' and ${INSTALLMENT_BALANCE} > 0`,
            orderBy: sortedBy(order, INSTALLMENT_BALANCE, sql`i.id`),
          },
  };
  // Use a left join, which PostgreSQL drops from a query that does not need it. Sorting by payer takes an inner join,
  // because PostgreSQL cannot read rows in the order of a left-joined table.
  const tables = sql`payment_plan_installments i ${sort === 'payer' ? sql`join` : sql`left join`} payment_plans p
    on p.org_id = i.org_id and p.id = i.payment_plan_id`;
  return {
    id: sql`i.id`,
    tables,
    where,
    head: heads[sort],
    columns: sql`i.id, p.id as plan_id, p.name as plan_name, p.status as plan_status, p.kind as plan_kind, p.donor_name,
                 ${unlessErased(sql`p.donor_email`, sql`p.person_id`)} as donor_email, i.installment_number, i.due_date,
                 p.currency, i.amount_cents, i.paid_amount_cents, i.forgiven_amount_cents,
                 ${INSTALLMENT_OWED} as owed_amount_cents, i.status, ${installmentHasStanding('past_due', today)} as past_due,
                 i.paid_at, i.retry_count, i.next_retry_date, i.last_error`,
    from: sql`${tables} where ${where}`,
    orderBy: orders[sort],
  };
}

export function listInstallments(
  app: App,
  { org }: Caller,
  filter: InstallmentFilter,
): Promise<LongPage<InstallmentListRow>> {
  return inSnapshot(app, ({ db }) =>
    queryLongPage(db, installmentListing(org, todayAt(app, org), filter), filter),
  );
}

export async function totalInstallments(
  app: App,
  { org }: Caller,
  filter: InstallmentFilter,
): Promise<InstallmentTotals> {
  const sums = await query<InstallmentTotals['sums'][number]>(
    app.db,
    sql`select p.currency, count(*), sum(i.amount_cents) as amount_cents, sum(i.paid_amount_cents) as paid_amount_cents,
               sum(i.forgiven_amount_cents) as forgiven_amount_cents, sum(${INSTALLMENT_OWED}) as owed_amount_cents
        from ${installmentListing(org, todayAt(app, org), filter).from} group by p.currency order by p.currency`,
  );
  return { sums };
}
