import { addDays } from '../../shared/platform/calendar.ts';
import type { AgingReport } from '../../shared/reports/report-schemas.ts';
import { owedByDueDate } from './figures.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

// The first has no lower bound, because a charge can be declined on its due date, or before it when staff charge early.
const AGES = [
  { fromDays: null, toDays: 30 },
  { fromDays: 31, toDays: 60 },
  { fromDays: 61, toDays: 90 },
  { fromDays: 91, toDays: null },
];

export async function reportAging(context: ReportContext): Promise<FiguresOf<AgingReport>> {
  const pastDue = await owedByDueDate(context, 'past_due');
  return {
    pastDue: pastDue({}),
    byAge: AGES.map(({ fromDays, toDays }) => ({
      fromDays,
      toDays,
      owed: pastDue({
        ...(toDays !== null && { from: addDays(context.today, -toDays) }),
        ...(fromDays !== null && { to: addDays(context.today, -fromDays) }),
      }),
    })),
  };
}
