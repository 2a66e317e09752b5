// SQL for what is owed and whether it is late, over `payment_plans p` and `payment_plan_installments i`. Lists and
// reports both use it, so that their figures agree.
import type { InstallmentStanding } from '../../shared/plans/installment-list-schemas.ts';
import { addDays, type CalendarDate } from '../../shared/platform/calendar.ts';
import { LIMITS } from '../../shared/platform/limits.ts';
import { amongFew } from '../platform/database/long-page.ts';
import { sql, type Sql } from '../platform/database/sql.ts';

export const PLAN_IS_OPEN = sql`p.status not in ('completed', 'canceled')`;

export const PLAN_HAS_TOTAL = sql`p.kind <> 'recurring'`;

/** A recurring gift has no balance: its donor may stop at any time, and owes nothing. */
export const PLAN_REMAINING = sql`case when p.status = 'canceled' or p.kind = 'recurring' then 0
  else p.total_amount_cents - p.paid_amount_cents - p.forgiven_amount_cents end`;

export const INSTALLMENT_BALANCE = sql`(i.amount_cents - i.paid_amount_cents - i.forgiven_amount_cents)`;

export const INSTALLMENT_OWED = sql`case p.status when 'canceled' then 0 else ${INSTALLMENT_BALANCE} end`;

/** Every unpaid installment of an active, failed or paused plan has exactly one standing. */
export function installmentHasStanding(standing: InstallmentStanding, today: CalendarDate): Sql {
  const isWaiting = sql`i.status in ('scheduled', 'failed')`;
  const isAhead = sql`i.status = 'scheduled' and i.due_date >= ${today}`;
  const conditions: Record<InstallmentStanding, Sql> = {
    upcoming: sql`p.status = 'active' and ${isAhead}`,
    past_due: sql`p.status in ('active', 'failed') and ${isWaiting}
      and (i.status = 'failed' or (i.status = 'scheduled' and i.due_date < ${today}))`,
    on_its_way: sql`p.status in ('active', 'failed', 'paused') and i.status = 'processing'`,
    on_hold: sql`p.status in ('failed', 'paused') and ${isWaiting} and (p.status = 'paused' or (${isAhead}))`,
  };
  return sql`(${conditions[standing]})`;
}

/**
 * Whether the plan `p` has a past-due installment. It uses `count` because with `exists` PostgreSQL would check every
 * plan to fill in one page of plans.
 */
export function planIsPastDue(today: CalendarDate): Sql {
  return sql`(
    select count(*) > 0 from payment_plan_installments i
    where i.payment_plan_id = p.id and ${installmentHasStanding('past_due', today)}
  )`;
}

/**
 * A condition that speeds up a search for past-due installments. Without it, PostgreSQL cannot tell that very few
 * scheduled installments have a due date in the past.
 */
export function isLateOrFailed(orgId: string, today: CalendarDate): Sql {
  const ours = sql`select id from payment_plan_installments where org_id = ${orgId}`;
  return amongFew(
    sql`i.id`,
    sql`${ours} and status = 'failed' union all ${ours} and status = 'scheduled' and due_date < ${today}`,
  );
}

/** The tables and the `where` clause that select an organization's past-due installments `i`, with their plans `p`. */
export function pastDueInstallmentsFrom(orgId: string, today: CalendarDate): Sql {
  return sql`payment_plan_installments i join payment_plans p on p.id = i.payment_plan_id
             where ${isLateOrFailed(orgId, today)} and ${installmentHasStanding('past_due', today)}`;
}

/**
 * Whether the plan's card has expired or soon will, and the plan has a charge to make after that. A card is valid to
 * the end of its expiry month.
 */
export function planCardIsExpiring(today: CalendarDate): Sql {
  const expiry = sql`(make_date(m.exp_year, m.exp_month, 1) + interval '1 month')::date`;
  const soon = addDays(today, LIMITS.cardExpiryDays);
  // Filter the cards by expiry year first, which can use an index. Otherwise PostgreSQL would fetch every plan's card.
  return sql`p.status in ('active', 'failed', 'paused') and p.collection = 'automatic' and exists (
    select from payment_methods m where m.org_id = p.org_id and m.id = p.payment_method_id
      and m.exp_year <= extract(year from ${soon}::date)::int and ${expiry} <= ${soon}
  ) and exists (
    select from payment_methods m, payment_plan_installments i
    where m.id = p.payment_method_id and i.payment_plan_id = p.id and i.status in ('scheduled', 'failed')
      and greatest(i.due_date, i.next_retry_date, ${today}) >= ${expiry}
  )`;
}
