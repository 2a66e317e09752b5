import type { OverviewReport } from '../../shared/reports/report-schemas.ts';
import { installmentFigure, planFigure, planFigures } from './figures.ts';
import { reportGifts } from './gifts.ts';
import { reportGiving } from './giving.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

export async function reportOverview(context: ReportContext): Promise<FiguresOf<OverviewReport>> {
  const { period, fixed } = context;
  return {
    ...(await reportGiving(context)),
    ...(await planFigures(context, {
      created: ['totalAmountCents', { ...fixed, ...period }],
      active: ['remainingAmountCents', { ...fixed, status: 'active' }],
      outstanding: ['remainingAmountCents', { owing: true }],
    })),
    completed: await planFigure(context, 'totalAmountCents', {
      ...fixed,
      status: 'completed',
      dateOf: 'completed',
      ...period,
    }),
    collected: await installmentFigure(context, 'paidAmountCents', {
      status: 'paid',
      dateOf: 'paid',
      ...period,
    }),
    failed: await planFigure(context, 'remainingAmountCents', { status: 'failed' }),
    upcoming: await installmentFigure(context, 'owedAmountCents', { ...fixed, standing: 'upcoming' }),
    pastDue: await installmentFigure(context, 'owedAmountCents', { ...fixed, standing: 'past_due' }),
    expiringCards: await planFigure(context, 'remainingAmountCents', { cardExpiring: true }),
    gifts: context.hasGifts ? await reportGifts(context) : null,
  };
}
