import { planFilter } from '../../shared/plans/plan-schemas.ts';
import type { Figure, PerformanceReport } from '../../shared/reports/report-schemas.ts';
import { dayOf } from '../orgs/scope-conditions.ts';
import { planListing } from '../plans/list-plans.ts';
import { queryOne, sql } from '../platform/database/sql.ts';
import { installmentFigure, installmentFigures, planFigure, submissionFigure } from './figures.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

async function medianDaysOf({ db, org, today }: ReportContext, completed: Figure): Promise<number | null> {
  const days = sql`${dayOf(sql`p.completed_at`, org)} - ${dayOf(sql`p.created_at`, org)}`;
  const { median } = await queryOne<{ median: number | null }>(
    db,
    sql`select percentile_cont(0.5) within group (order by ${days}) as median
        from ${planListing(org, today, planFilter.parse(completed.filter)).from}`,
  );
  return median;
}

export async function reportPerformance(context: ReportContext): Promise<FiguresOf<PerformanceReport>> {
  const { period } = context;
  const completed = await planFigure(context, 'totalAmountCents', {
    ...context.fixed,
    status: 'completed',
    dateOf: 'completed',
    ...period,
  });
  return {
    chosePlan: await submissionFigure(context, { paymentOption: 'plan', ...period }),
    paidInFull: await submissionFigure(context, { paymentOption: 'full', ...period }),
    firstTry: await installmentFigure(context, 'amountCents', { charge: 'first_try', ...period }),
    ...(await installmentFigures(
      context,
      { charge: 'declined' },
      {
        declined: ['amountCents', period],
        recovered: ['paidAmountCents', { status: 'paid', dateOf: 'paid', ...period }],
      },
    )),
    completed,
    medianDaysToComplete: await medianDaysOf(context, completed),
  };
}
