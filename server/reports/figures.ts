// A figure is measured by its list's own query, so the rows that it links to cannot be other than those it counted.
import type { z } from 'zod';
import { installmentFilter } from '../../shared/plans/installment-list-schemas.ts';
import { planFilter } from '../../shared/plans/plan-schemas.ts';
import { submissionFilter } from '../../shared/plans/submission-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Figure } from '../../shared/reports/report-schemas.ts';
import { GIFT_MONTHLY } from '../plans/gift-amounts.ts';
import { installmentListing } from '../plans/list-installments.ts';
import { planListing } from '../plans/list-plans.ts';
import { INSTALLMENT_OWED, PLAN_REMAINING } from '../plans/standing.ts';
import { submissionListing } from '../plans/submissions/list-submissions.ts';
import type { LongListing } from '../platform/database/long-page.ts';
import type { Listing } from '../platform/database/page.ts';
import { query, queryOne, sql, type Sql } from '../platform/database/sql.ts';
import type { ReportContext, Period } from './run-report.ts';
import { tallyTogether } from './tally-together.ts';

export type Tally = Pick<Figure, 'count' | 'amountCents'>;

type Narrowing<Schema> = Omit<z.input<Schema>, 'page' | 'pageSize'>;

const PLAN_SUMS = {
  totalAmountCents: sql`p.total_amount_cents`,
  remainingAmountCents: PLAN_REMAINING,
  monthlyCents: GIFT_MONTHLY,
};

const INSTALLMENT_SUMS = {
  amountCents: sql`i.amount_cents`,
  paidAmountCents: sql`i.paid_amount_cents`,
  owedAmountCents: INSTALLMENT_OWED,
};

export function addUp(tallies: Tally[]): Tally {
  return {
    count: tallies.reduce((sum, each) => sum + each.count, 0),
    amountCents: tallies.reduce((sum, each) => sum + each.amountCents, 0),
  };
}

function tally({ db }: ReportContext, { from }: Listing, amount: Sql): Promise<Tally> {
  return queryOne(db, sql`select count(*), coalesce(sum(${amount}), 0) as amount_cents from ${from}`);
}

export async function planFigure(
  context: ReportContext,
  sumOf: keyof typeof PLAN_SUMS,
  narrowing: Narrowing<typeof planFilter>,
): Promise<Figure> {
  const filter = { ...context.scope, ...narrowing };
  const listing = planListing(context.org, context.today, planFilter.parse(filter));
  return { list: 'plans', filter, sumOf, ...(await tally(context, listing, PLAN_SUMS[sumOf])) };
}

function installmentsIn(
  { org, today, hasOneCurrency }: ReportContext,
  filter: Narrowing<typeof installmentFilter>,
): LongListing {
  // An installment's currency is its plan's, and joining the plans costs more than the sum does.
  const currency = hasOneCurrency ? undefined : filter.currency;
  return installmentListing(org, today, installmentFilter.parse({ ...filter, currency }));
}

export async function installmentFigure(
  context: ReportContext,
  sumOf: keyof typeof INSTALLMENT_SUMS,
  narrowing: Narrowing<typeof installmentFilter>,
): Promise<Figure> {
  const filter = { ...context.scope, ...narrowing };
  const sums = await tally(context, installmentsIn(context, filter), INSTALLMENT_SUMS[sumOf]);
  return { list: 'installments', filter, sumOf, ...sums };
}

/** Several figures from one reading of the plans, for those that would each read them all. */
export function planFigures<Name extends string>(
  context: ReportContext,
  wanted: Record<Name, [keyof typeof PLAN_SUMS, Narrowing<typeof planFilter>]>,
): Promise<Record<Name, Figure>> {
  const listingOf = (filter: object): LongListing =>
    planListing(context.org, context.today, planFilter.parse(filter));
  return tallyTogether(
    context.db,
    { list: 'plans', sums: PLAN_SUMS, listingOf, shared: context.scope },
    wanted,
  );
}

/** Likewise for the installments that `narrowing` finds. */
export function installmentFigures<Name extends string>(
  context: ReportContext,
  narrowing: Narrowing<typeof installmentFilter>,
  wanted: Record<Name, [keyof typeof INSTALLMENT_SUMS, Narrowing<typeof installmentFilter>]>,
): Promise<Record<Name, Figure>> {
  const listingOf = (filter: object): LongListing => installmentsIn(context, filter);
  const shared = { ...context.scope, ...narrowing };
  return tallyTogether(
    context.db,
    { list: 'installments', sums: INSTALLMENT_SUMS, listingOf, shared },
    wanted,
  );
}

export async function submissionFigure(
  context: ReportContext,
  narrowing: Narrowing<typeof submissionFilter>,
): Promise<Figure> {
  const filter = { ...context.scope, ...narrowing };
  const listing = submissionListing(context.org, submissionFilter.parse(filter));
  const sums = await tally(context, listing, sql`s.total_amount_cents`);
  return { list: 'submissions', filter, sumOf: 'totalAmountCents', ...sums };
}

/** Reads once what these installments owe, and then gives the figure for any span of due dates. */
export async function owedByDueDate(
  { db, org, today, scope, fixed }: ReportContext,
  standing: 'upcoming' | 'past_due',
  narrowing: Narrowing<typeof installmentFilter> = fixed,
): Promise<(span: Partial<Period>) => Figure> {
  const { from: rows } = installmentListing(
    org,
    today,
    installmentFilter.parse({ ...scope, ...narrowing, standing }),
  );
  const days = await query<Tally & { dueDate: CalendarDate }>(
    db,
    sql`select i.due_date, count(*), sum(${INSTALLMENT_OWED}) as amount_cents from ${rows} group by i.due_date`,
  );
  return (span) => ({
    list: 'installments',
    filter: { ...scope, ...narrowing, standing, ...span },
    sumOf: 'owedAmountCents',
    ...addUp(
      days.filter(({ dueDate }) => dueDate >= (span.from ?? dueDate) && dueDate <= (span.to ?? dueDate)),
    ),
  });
}
