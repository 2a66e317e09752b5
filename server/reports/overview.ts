import type { OverviewReport } from '../../shared/reports/report-schemas.ts';
import { installmentFigure, planFigure, planFigures } from './figures.ts';
import { reportGifts } from './gifts.ts';
import { reportGiving } from './giving.ts';
import type { Books, FiguresOf } from './run-report.ts';

export async function reportOverview(books: Books): Promise<FiguresOf<OverviewReport>> {
  const { period, fixed } = books;
  return {
    ...(await reportGiving(books)),
    ...(await planFigures(books, {
      created: ['totalAmountCents', { ...fixed, ...period }],
      active: ['remainingAmountCents', { ...fixed, status: 'active' }],
      outstanding: ['remainingAmountCents', { owing: true }],
    })),
    completed: await planFigure(books, 'totalAmountCents', {
      ...fixed,
      status: 'completed',
      dateOf: 'completed',
      ...period,
    }),
    collected: await installmentFigure(books, 'paidAmountCents', {
      status: 'paid',
      dateOf: 'paid',
      ...period,
    }),
    failed: await planFigure(books, 'remainingAmountCents', { status: 'failed' }),
    upcoming: await installmentFigure(books, 'owedAmountCents', { ...fixed, standing: 'upcoming' }),
    pastDue: await installmentFigure(books, 'owedAmountCents', { ...fixed, standing: 'past_due' }),
    expiringCards: await planFigure(books, 'remainingAmountCents', { cardExpiring: true }),
    gifts: books.hasGifts ? await reportGifts(books) : null,
  };
}
