import { contributionFilter, type ContributionRow } from '../../shared/plans/contribution-schemas.ts';
import type { CalendarDate } from '../../shared/platform/calendar.ts';
import type { Purpose } from '../../shared/platform/value-schemas.ts';
import type { Figure, GivingReport, Split } from '../../shared/reports/report-schemas.ts';
import { Funds } from '../orgs/tables.ts';
import { contributionListing } from '../plans/contributions/list-contributions.ts';
import { query, sql } from '../platform/database/sql.ts';
import { addUp, type Tally } from './figures.ts';
import { monthsOf } from './months.ts';
import type { ReportContext, FiguresOf } from './run-report.ts';

/** The contributions that are alike in everything that this report tells apart. */
interface Group extends Tally, Pick<ContributionRow, 'purpose' | 'kind' | 'sourceType'> {
  month: CalendarDate;
  fundId: string | null;
  coveredCount: number;
  coveredFeeCents: number;
}

function splitOf(groups: Group[], filter: Figure['filter']): Split {
  const figureOf = (purpose?: Purpose): Figure => ({
    list: 'contributions',
    filter: { ...filter, ...(purpose && { purpose }) },
    sumOf: 'amountCents',
    ...addUp(groups.filter((group) => !purpose || group.purpose === purpose)),
  });
  return { gifts: figureOf('gift'), fees: figureOf('fee'), total: figureOf() };
}

export async function reportGiving({
  db,
  org,
  today,
  scope,
  period,
}: ReportContext): Promise<FiguresOf<GivingReport>> {
  const filter = { ...scope, ...period };
  // By day first, so that a month is worked out for each day and not for each contribution.
  const groups = await query<Group>(
    db,
    sql`select date_trunc('month', received_on::timestamp)::date as month, fund_id, purpose, kind, source_type,
               sum(count) as count, sum(amount_cents) as amount_cents,
               sum(covered_count) as covered_count, sum(covered_fee_cents) as covered_fee_cents
        from (
          select c.received_on, c.purpose, c.kind, c.source_type, c.fund_id, count(*), sum(c.amount_cents) as amount_cents,
                 count(*) filter (where c.covered_fee_cents <> 0) as covered_count, sum(c.covered_fee_cents) as covered_fee_cents
          from ${contributionListing(org, today, contributionFilter.parse(filter)).from} group by 1, 2, 3, 4, 5
        ) days group by 1, 2, 3, 4, 5`,
  );
  const funds = await db.find(Funds, { orgId: org.id }, { orderBy: { name: 'asc' } });

  const splitBy = <Key extends keyof Group>(
    key: Key,
    value: Group[Key],
    narrowing: Figure['filter'],
  ): Split =>
    splitOf(
      groups.filter((group) => group[key] === value),
      { ...filter, ...narrowing },
    );
  const ofKind = (kind: Group['kind']): Split => splitBy('kind', kind, { kind });
  const ofSource = (sourceType: Group['sourceType']): Split =>
    splitBy('sourceType', sourceType, { sourceType });
  return {
    net: splitOf(groups, filter),
    coveredFees: {
      list: 'contributions',
      filter: { ...filter, coversFee: true },
      sumOf: 'coveredFeeCents',
      ...addUp(groups.map((group) => ({ count: group.coveredCount, amountCents: group.coveredFeeCents }))),
    },
    byMonth: monthsOf(period).map(({ month, days }) => ({ month, ...splitBy('month', month, { ...days }) })),
    byFund: [...funds, { id: null, name: null }]
      .map(({ id, name }) => ({ fundName: name, ...splitBy('fundId', id, { fundId: id ?? 'none' }) }))
      .filter(({ total }) => total.count > 0),
    bySource: {
      payment_plan: ofSource('payment_plan'),
      form_submission: ofSource('form_submission'),
      direct: ofSource('direct'),
    },
    byKind: {
      payment: ofKind('payment'),
      refund: ofKind('refund'),
      reversal: ofKind('reversal'),
      reinstatement: ofKind('reinstatement'),
    },
  };
}
