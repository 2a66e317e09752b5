import type { GiftFigures } from '../../shared/reports/report-schemas.ts';
import { installmentFigure, planFigure } from './figures.ts';
import type { ReportContext } from './run-report.ts';

export async function reportGifts(context: ReportContext): Promise<GiftFigures> {
  const inPeriod = { kind: 'recurring', ...context.period } as const;
  return {
    active: await planFigure(context, 'monthlyCents', { kind: 'recurring', status: 'active' }),
    canceled: await planFigure(context, 'monthlyCents', {
      ...inPeriod,
      status: 'canceled',
      dateOf: 'canceled',
    }),
    firstTry: await installmentFigure(context, 'amountCents', { ...inPeriod, charge: 'first_try' }),
    declined: await installmentFigure(context, 'amountCents', { ...inPeriod, charge: 'declined' }),
    overdue: await installmentFigure(context, 'owedAmountCents', { purpose: 'gift', standing: 'past_due' }),
  };
}
