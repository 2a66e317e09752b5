import { addDays, addMonths, firstOfMonth } from '../../shared/calendar.ts';
import type { ForecastReport } from '../../shared/schemas/report.ts';
import { installmentFigure, owedByDueDate, planFigure } from './figures.ts';
import { monthsOf } from './months.ts';
import type { Books, FiguresOf } from './run-report.ts';

/** The rest of this month and the eleven after it, and what else makes up the outstanding balance. */
export async function reportForecast(books: Books): Promise<FiguresOf<ForecastReport>> {
  const afterward = addMonths(firstOfMonth(books.today), 12);
  const year = { from: books.today, to: addDays(afterward, -1) };
  const upcoming = await owedByDueDate(books, 'upcoming');
  return {
    byMonth: monthsOf(year).map(({ month, days }) => ({ month, expected: upcoming(days) })),
    expected: upcoming(year),
    later: upcoming({ from: afterward }),
    pastDue: await installmentFigure(books, 'owedAmountCents', { standing: 'past_due' }),
    onItsWay: await installmentFigure(books, 'owedAmountCents', { standing: 'on_its_way' }),
    onHold: await installmentFigure(books, 'owedAmountCents', { standing: 'on_hold' }),
    pending: await planFigure(books, 'remainingAmountCents', { status: 'pending' }),
    outstanding: await planFigure(books, 'remainingAmountCents', { owing: true }),
  };
}
