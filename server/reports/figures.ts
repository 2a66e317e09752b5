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
import type { Books, Period } from './run-report.ts';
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

function tally({ db }: Books, { from }: Listing, amount: Sql): Promise<Tally> {
  return queryOne(db, sql`select count(*), coalesce(sum(${amount}), 0) as amount_cents from ${from}`);
}

export async function planFigure(
  books: Books,
  sumOf: keyof typeof PLAN_SUMS,
  narrowing: Narrowing<typeof planFilter>,
): Promise<Figure> {
  const filter = { ...books.scope, ...narrowing };
  const listing = planListing(books.org, books.today, planFilter.parse(filter));
  return { list: 'plans', filter, sumOf, ...(await tally(books, listing, PLAN_SUMS[sumOf])) };
}

function installmentsIn(
  { org, today, hasOneCurrency }: Books,
  filter: Narrowing<typeof installmentFilter>,
): LongListing {
  // An installment's currency is its plan's, and joining the plans costs more than the sum does.
  const currency = hasOneCurrency ? undefined : filter.currency;
  return installmentListing(org, today, installmentFilter.parse({ ...filter, currency }));
}

export async function installmentFigure(
  books: Books,
  sumOf: keyof typeof INSTALLMENT_SUMS,
  narrowing: Narrowing<typeof installmentFilter>,
): Promise<Figure> {
  const filter = { ...books.scope, ...narrowing };
  const sums = await tally(books, installmentsIn(books, filter), INSTALLMENT_SUMS[sumOf]);
  return { list: 'installments', filter, sumOf, ...sums };
}

/** Several figures from one reading of the plans, for those that would each read them all. */
export function planFigures<Name extends string>(
  books: Books,
  wanted: Record<Name, [keyof typeof PLAN_SUMS, Narrowing<typeof planFilter>]>,
): Promise<Record<Name, Figure>> {
  const listingOf = (filter: object): LongListing =>
    planListing(books.org, books.today, planFilter.parse(filter));
  return tallyTogether(books.db, { list: 'plans', sums: PLAN_SUMS, listingOf, shared: books.scope }, wanted);
}

/** Likewise for the installments that `narrowing` finds. */
export function installmentFigures<Name extends string>(
  books: Books,
  narrowing: Narrowing<typeof installmentFilter>,
  wanted: Record<Name, [keyof typeof INSTALLMENT_SUMS, Narrowing<typeof installmentFilter>]>,
): Promise<Record<Name, Figure>> {
  const listingOf = (filter: object): LongListing => installmentsIn(books, filter);
  const shared = { ...books.scope, ...narrowing };
  return tallyTogether(books.db, { list: 'installments', sums: INSTALLMENT_SUMS, listingOf, shared }, wanted);
}

export async function submissionFigure(
  books: Books,
  narrowing: Narrowing<typeof submissionFilter>,
): Promise<Figure> {
  const filter = { ...books.scope, ...narrowing };
  const listing = submissionListing(books.org, submissionFilter.parse(filter));
  const sums = await tally(books, listing, sql`s.total_amount_cents`);
  return { list: 'submissions', filter, sumOf: 'totalAmountCents', ...sums };
}

/** Reads once what these installments owe, and then gives the figure for any span of due dates. */
export async function owedByDueDate(
  { db, org, today, scope, fixed }: Books,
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
