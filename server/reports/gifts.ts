import type { GiftFigures } from '../../shared/reports/report-schemas.ts';
import { installmentFigure, planFigure } from './figures.ts';
import type { Books } from './run-report.ts';

export async function reportGifts(books: Books): Promise<GiftFigures> {
  const inPeriod = { kind: 'recurring', ...books.period } as const;
  return {
    active: await planFigure(books, 'monthlyCents', { kind: 'recurring', status: 'active' }),
    canceled: await planFigure(books, 'monthlyCents', {
      ...inPeriod,
      status: 'canceled',
      dateOf: 'canceled',
    }),
    firstTry: await installmentFigure(books, 'amountCents', { ...inPeriod, charge: 'first_try' }),
    declined: await installmentFigure(books, 'amountCents', { ...inPeriod, charge: 'declined' }),
    overdue: await installmentFigure(books, 'owedAmountCents', { purpose: 'gift', standing: 'past_due' }),
  };
}
