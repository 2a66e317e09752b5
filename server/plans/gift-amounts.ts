// SQL for the amounts of gifts, over `payment_plans p`. Lists and reports both use it, so that their figures agree.
import { addDays, addMonths, type CalendarDate, firstOfMonth } from '../../shared/platform/calendar.ts';
import { sql, type Sql } from '../platform/database/sql.ts';

/** The forecast covers the rest of this month and the eleven after it. */
export function forecastEnd(today: CalendarDate): CalendarDate {
  return addDays(addMonths(firstOfMonth(today), 12), -1);
}

// A recurring gift has one of the four gift frequencies, so its period is either weeks or months.
const PERIOD_MONTHS = sql`(p.interval_count * case p.frequency when 'yearly' then 12 when 'quarterly' then 3 else 1 end)`;

/**
 * A recurring gift's amount in an average month, counting 52 weeks to a year. Each gift is rounded down separately, so
 * that a total equals the sum of the rows shown.
 */
export const GIFT_MONTHLY = sql`(case
  when p.kind <> 'recurring' then 0
  when p.frequency = 'weekly' then p.installment_amount_cents::bigint * 52 / (12 * p.interval_count)
  else p.installment_amount_cents / ${PERIOD_MONTHS} end)`;

/**
 * The number of the last period billed on or before `day`, or -1 before the anchor date. PostgreSQL clamps a date to
 * the end of a short month just as `billingDate` does.
 */
function periodOn(day: Sql): Sql {
  const monthOf = (date: Sql): Sql =>
    sql`(extract(year from ${date}) * 12 + extract(month from ${date}))::int`;
  const period = sql`((${monthOf(day)} - ${monthOf(sql`p.anchor_date`)}) / ${PERIOD_MONTHS})`;
  return sql`(case
    when ${day} < p.anchor_date then -1
    when p.frequency = 'weekly' then (${day} - p.anchor_date) / (7 * p.interval_count)
    else ${period} - (p.anchor_date + make_interval(months => ${period} * ${PERIOD_MONTHS}) > ${day})::int end)`;
}

/** The later of today and the plan's last due date. Gifts after this day have no installment row yet. */
export function lastDayCoveredByRows(today: CalendarDate): Sql {
  return sql`greatest(${today}::date, (select max(due_date) from payment_plan_installments where payment_plan_id = p.id))`;
}

/**
 * The total of a recurring gift's payments after `after` and up to `through`, or up to the gift's end if that is
 * sooner.
 */
export function giftsBetween(after: Sql, through: Sql): Sql {
  const lastDay = sql`least(${through}, p.end_date, p.cancel_on - 1)`;
  return sql`(p.installment_amount_cents::bigint * greatest(0, ${periodOn(lastDay)} - ${periodOn(after)}))`;
}

function giftsWithoutRows(today: CalendarDate, through: Sql): Sql {
  // `offset 0` makes PostgreSQL compute the day once, instead of once for each use.
  return sql`(select ${giftsBetween(sql`last_row.day`, through)} from (select ${lastDayCoveredByRows(today)} as day offset 0) last_row)`;
}

/** The amount that an active recurring gift will bring in by `forecastEnd`. */
export function giftForecast(today: CalendarDate): Sql {
  const end = sql`${forecastEnd(today)}::date`;
  return sql`(case when p.kind = 'recurring' and p.status = 'active' then ${giftsWithoutRows(today, end)} + (
    select coalesce(sum(i.amount_cents - i.paid_amount_cents - i.forgiven_amount_cents), 0) from payment_plan_installments i
    where i.payment_plan_id = p.id and i.status = 'scheduled' and i.due_date between ${today} and ${end}
  ) else 0 end)`;
}

/**
 * The amount pledged by a gift. A gift that has stopped counts only what was paid, and a recurring gift with no end
 * date counts up to `forecastEnd`.
 */
export function giftPledged(today: CalendarDate): Sql {
  const through = sql`coalesce(p.end_date, ${forecastEnd(today)}::date)`;
  return sql`(case
    when p.purpose <> 'gift' then 0
    when p.status = 'canceled' or (p.kind = 'recurring' and p.status <> 'active') then p.paid_amount_cents
    when p.kind <> 'recurring' then p.total_amount_cents - p.forgiven_amount_cents
    else p.total_amount_cents - p.forgiven_amount_cents + ${giftsWithoutRows(today, through)} end)`;
}
