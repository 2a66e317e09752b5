import { planFilter } from '../../shared/plans/plan-schemas.ts';
import type { Figure } from '../../shared/reports/report-schemas.ts';
import { giftsBetween, lastDayCoveredByRows } from '../plans/gift-amounts.ts';
import { planListing } from '../plans/list-plans.ts';
import { query, queryOne, sql } from '../platform/database/sql.ts';
import { owedByDueDate } from './figures.ts';
import type { ReportContext, Period } from './run-report.ts';

/** What active recurring gifts bring in each of these spans, which follow one another from today. */
export async function forecastGifts(
  context: ReportContext,
  spans: Period[],
): Promise<{ total: Figure; amountsCents: number[] }> {
  const { db, org, today, scope } = context;
  const filter = { ...scope, kind: 'recurring', status: 'active' };
  const { from } = planListing(org, today, planFilter.parse(filter));
  const { count } = await queryOne<{ count: number }>(db, sql`select count(*) from ${from}`);
  const withRows = await owedByDueDate(context, 'upcoming', { kind: 'recurring' });
  const withoutRows = await query<{ soFarCents: number }>(
    db,
    sql`with gifts as materialized (
          select p.frequency, p.interval_count, p.anchor_date, p.end_date, p.cancel_on, p.installment_amount_cents,
                 ${lastDayCoveredByRows(today)} as last_row_day
          from ${from}
        )
        select (select coalesce(sum(${giftsBetween(sql`p.last_row_day`, sql`span.last_day`)}), 0)::bigint from gifts p) as so_far_cents
        from unnest(${spans.map(({ to }) => to)}::date[]) span (last_day) order by span.last_day`,
  );
  const soFar = (place: number): number => withoutRows[place]?.soFarCents ?? 0;
  const amountsCents = spans.map(
    (span, place) => withRows(span).amountCents + soFar(place) - soFar(place - 1),
  );
  const amountCents = amountsCents.reduce((sum, each) => sum + each, 0);
  return { total: { list: 'plans', filter, sumOf: 'forecastCents', count, amountCents }, amountsCents };
}
