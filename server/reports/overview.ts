import type { OverviewReport } from '../../shared/schemas/report.ts';
import { installmentFigure, planFigure } from './figures.ts';
import { reportGiving } from './giving.ts';
import type { Books, FiguresOf } from './run-report.ts';

export async function reportOverview(books: Books): Promise<FiguresOf<OverviewReport>> {
  const { period } = books;
  return {
    ...(await reportGiving(books)),
    created: await planFigure(books, 'totalAmountCents', period),
    completed: await planFigure(books, 'totalAmountCents', {
      status: 'completed',
      dateOf: 'completed',
      ...period,
    }),
    collected: await installmentFigure(books, 'paidAmountCents', {
      status: 'paid',
      dateOf: 'paid',
      ...period,
    }),
    active: await planFigure(books, 'remainingAmountCents', { status: 'active' }),
    failed: await planFigure(books, 'remainingAmountCents', { status: 'failed' }),
    outstanding: await planFigure(books, 'remainingAmountCents', { owing: true }),
    upcoming: await installmentFigure(books, 'owedAmountCents', { standing: 'upcoming' }),
    pastDue: await installmentFigure(books, 'owedAmountCents', { standing: 'past_due' }),
    expiringCards: await planFigure(books, 'remainingAmountCents', { cardExpiring: true }),
  };
}
