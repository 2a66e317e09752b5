// What gifts come to, over `payment_plans p`. Lists and reports share these, which is why they agree.
import { addDays, addMonths, type CalendarDate, firstOfMonth } from '../../shared/platform/calendar.ts';
import { sql, type Sql } from '../platform/database/sql.ts';

/** The forecast covers the rest of this month and the eleven after it. */
export function forecastEnd(today: CalendarDate): CalendarDate {
  return addDays(addMonths(firstOfMonth(today), 12), -1);
}

// A recurring gift has one of the four gift frequencies, so its period is either weeks or months.
const PERIOD_MONTHS = sql`(p.interval_count * case p.frequency when 'yearly' then 12 when 'quarterly' then 3 else 1 end)`;

/** A year has 52 weeks. Each gift is rounded down by itself, so that a sum is the sum of its rows. */
export const GIFT_MONTHLY = sql`(case
  when p.kind <> 'recurring' then 0
  when p.frequency = 'weekly' then p.installment_amount_cents::bigint * 52 / (12 * p.interval_count)
  else p.installment_amount_cents / ${PERIOD_MONTHS} end)`;

/** The last period whose billing date is on or before that day. PostgreSQL clamps a month's end as `billingDate` does. */
function periodOn(day: Sql): Sql {
  const monthOf = (date: Sql): Sql =>
    sql`(extract(year from ${date}) * 12 + extract(month from ${date}))::int`;
  const period = sql`((${monthOf(day)} - ${monthOf(sql`p.anchor_date`)}) / ${PERIOD_MONTHS})`;
  return sql`(case
    when ${day} < p.anchor_date then -1
    when p.frequency = 'weekly' then (${day} - p.anchor_date) / (7 * p.interval_count)
    else ${period} - (p.anchor_date + make_interval(months => ${period} * ${PERIOD_MONTHS}) > ${day})::int end)`;
}

/** The day after which the gifts that have no row yet begin. */
export function lastDayCoveredByRows(today: CalendarDate): Sql {
  return sql`greatest(${today}::date, (select max(due_date) from payment_plan_installments where payment_plan_id = p.id))`;
}

/** What a recurring gift's billing dates after one day and up to another come to, until it ends. */
export function giftsBetween(after: Sql, through: Sql): Sql {
  const lastDay = sql`least(${through}, p.end_date, p.cancel_on - 1)`;
  return sql`(p.installment_amount_cents::bigint * greatest(0, ${periodOn(lastDay)} - ${periodOn(after)}))`;
}

function giftsWithoutRows(today: CalendarDate, through: Sql): Sql {
  // `offset 0` has PostgreSQL find the day once, and not for each use of it.
  return sql`(select ${giftsBetween(sql`rowed.day`, through)} from (select ${lastDayCoveredByRows(today)} as day offset 0) rowed)`;
}

/** What an active recurring gift will bring within the forecast. */
export function giftForecast(today: CalendarDate): Sql {
  const end = sql`${forecastEnd(today)}::date`;
  return sql`(case when p.kind = 'recurring' and p.status = 'active' then ${giftsWithoutRows(today, end)} + (
    select coalesce(sum(i.amount_cents - i.paid_amount_cents - i.forgiven_amount_cents), 0) from payment_plan_installments i
    where i.payment_plan_id = p.id and i.status = 'scheduled' and i.due_date between ${today} and ${end}
  ) else 0 end)`;
}

/** A gift that has stopped counts for what it gave. One without an end counts to the end of the forecast. */
export function giftPledged(today: CalendarDate): Sql {
  const through = sql`coalesce(p.end_date, ${forecastEnd(today)}::date)`;
  return sql`(case
    when p.purpose <> 'gift' then 0
    when p.status = 'canceled' or (p.kind = 'recurring' and p.status <> 'active') then p.paid_amount_cents
    when p.kind <> 'recurring' then p.total_amount_cents - p.forgiven_amount_cents
    else p.total_amount_cents - p.forgiven_amount_cents + ${giftsWithoutRows(today, through)} end)`;
}
