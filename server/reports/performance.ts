import { planFilter } from '../../shared/plans/plan-schemas.ts';
import type { Figure, PerformanceReport } from '../../shared/reports/report-schemas.ts';
import { dayOf } from '../orgs/scope-conditions.ts';
import { planListing } from '../plans/list-plans.ts';
import { queryOne, sql } from '../platform/database/sql.ts';
import { installmentFigure, installmentFigures, planFigure, submissionFigure } from './figures.ts';
import type { Books, FiguresOf } from './run-report.ts';

async function medianDaysOf({ db, org, today }: Books, completed: Figure): Promise<number | null> {
  const days = sql`${dayOf(sql`p.completed_at`, org)} - ${dayOf(sql`p.created_at`, org)}`;
  const { median } = await queryOne<{ median: number | null }>(
    db,
    sql`select percentile_cont(0.5) within group (order by ${days}) as median
        from ${planListing(org, today, planFilter.parse(completed.filter)).from}`,
  );
  return median;
}

export async function reportPerformance(books: Books): Promise<FiguresOf<PerformanceReport>> {
  const { period } = books;
  const completed = await planFigure(books, 'totalAmountCents', {
    ...books.fixed,
    status: 'completed',
    dateOf: 'completed',
    ...period,
  });
  return {
    chosePlan: await submissionFigure(books, { paymentOption: 'plan', ...period }),
    paidInFull: await submissionFigure(books, { paymentOption: 'full', ...period }),
    firstTry: await installmentFigure(books, 'amountCents', { charge: 'first_try', ...period }),
    ...(await installmentFigures(
      books,
      { charge: 'declined' },
      {
        declined: ['amountCents', period],
        recovered: ['paidAmountCents', { status: 'paid', dateOf: 'paid', ...period }],
      },
    )),
    completed,
    medianDaysToComplete: await medianDaysOf(books, completed),
  };
}
