import type { PlanKind } from '../../shared/plans/statuses.ts';
import {
  addMonths,
  type CalendarDate,
  calendarDate,
  firstOfMonth,
  laterOf,
} from '../../shared/platform/calendar.ts';
import type { Scope } from '../../shared/platform/listing-schemas.ts';
import type { Report } from '../../shared/reports/report-schemas.ts';
import { type Caller, todayAt } from '../orgs/org.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { type Database, query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { inSnapshot } from '../platform/snapshot.ts';
import { currenciesInUse } from './currencies-in-use.ts';

/** No list takes an earlier date. */
const EARLIEST_DATE = calendarDate('2000-01-01');

export interface Period {
  from: CalendarDate;
  to: CalendarDate;
}

/** The books at one moment, narrowed to one currency and to whatever else was asked for. */
export interface ReportContext {
  db: Database;
  org: Organization;
  today: CalendarDate;
  /** Applies to every figure. The period applies only to those that ask for it. */
  scope: Omit<Scope, keyof Period>;
  period: Period;
  /** Whether the organization has ever had a pledge for one date or a recurring gift. */
  hasGifts: boolean;
  /** Whether the scope's currency is the only one in use, so that a query can do without asking for it. */
  hasOneCurrency: boolean;
  /** Keeps recurring gifts out of a figure. Empty where there are none, so that its list shows no needless filter. */
  fixed: { fixedTotal?: true };
}

export type FiguresOf<Whole extends Report> = Omit<Whole, keyof Report>;

/** Without dates, a report covers this month and the eleven before it. */
export async function runReport<Figures>(
  app: App,
  { org }: Caller,
  { from, to, currency = org.currency, ...filing }: Scope,
  report: (context: ReportContext) => Promise<Figures>,
): Promise<Report & Figures> {
  const today = todayAt(app, org);
  const lastDay = to ?? laterOf(today, from ?? today);
  const period = { from: from ?? laterOf(EARLIEST_DATE, addMonths(firstOfMonth(lastDay), -11)), to: lastDay };
  if (period.from > period.to)
    throw new AppError('invalid', 'The period ends before it begins. Change one of its dates.');

  const figures = await inSnapshot(app, async (snapshot) => {
    const { db } = snapshot;
    const currencies = await currenciesInUse(snapshot, { org });
    const kinds = await query<{ kind: PlanKind }>(
      db,
      sql`select distinct kind from payment_plans where org_id = ${org.id} and kind <> 'installments'`,
    );
    const fixed = kinds.some(({ kind }) => kind === 'recurring') ? { fixedTotal: true as const } : {};
    return report({
      db,
      org,
      today,
      scope: { ...filing, currency },
      period,
      hasGifts: kinds.length > 0,
      hasOneCurrency: currencies.every((each) => each === currency),
      fixed,
    });
  });
  return { currency, today, ...period, ...figures };
}
