import { addDays } from '../../shared/platform/calendar.ts';
import type { ForecastReport } from '../../shared/reports/report-schemas.ts';
import { forecastEnd } from '../plans/gift-amounts.ts';
import { installmentFigure, owedByDueDate, planFigure } from './figures.ts';
import { forecastGifts } from './forecast-gifts.ts';
import { monthsOf } from './months.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

/** The rest of this month and the eleven after it, and what else makes up the outstanding balance. */
export async function reportForecast(context: ReportContext): Promise<FiguresOf<ForecastReport>> {
  const { today, fixed } = context;
  const year = { from: today, to: forecastEnd(today) };
  const months = monthsOf(year);
  const gifts = await forecastGifts(
    context,
    months.map(({ days }) => days),
  );
  const upcoming = await owedByDueDate(context, 'upcoming');
  return {
    byMonth: months.map(({ month, days }, place) => ({
      month,
      expected: upcoming(days),
      recurringCents: gifts.amountsCents[place] ?? 0,
    })),
    recurring: gifts.total,
    expected: upcoming(year),
    later: upcoming({ from: addDays(year.to, 1) }),
    pastDue: await installmentFigure(context, 'owedAmountCents', { ...fixed, standing: 'past_due' }),
    onItsWay: await installmentFigure(context, 'owedAmountCents', { ...fixed, standing: 'on_its_way' }),
    onHold: await installmentFigure(context, 'owedAmountCents', { ...fixed, standing: 'on_hold' }),
    pending: await planFigure(context, 'remainingAmountCents', { ...fixed, status: 'pending' }),
    outstanding: await planFigure(context, 'remainingAmountCents', { owing: true }),
  };
}
