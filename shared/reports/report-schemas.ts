import { z } from 'zod';
import { currency, date, named } from '../platform/value-schemas.ts';

/** A count and a sum, with the list and the filter that show exactly the rows behind them. */
const figure = z.object({
  count: z.int(),
  amountCents: z.int(),
  list: z.enum(['plans', 'installments', 'contributions', 'submissions']),
  filter: z.record(z.string(), z.union([z.string(), z.boolean()]).optional()),
  /** The field of those rows that adds up to `amountCents`. */
  sumOf: z.enum([
    'amountCents',
    'totalAmountCents',
    'paidAmountCents',
    'remainingAmountCents',
    'owedAmountCents',
    'coveredFeeCents',
    'monthlyCents',
    'forecastCents',
    'pledgedCents',
  ]),
});
export type Figure = z.output<typeof figure>;

/** What the report covers, with whatever the caller left out filled in. */
const report = z.object({ currency, from: date, to: date, today: date });
export type Report = z.output<typeof report>;

const split = z.object({ gifts: figure, fees: figure, total: figure });
export type Split = z.output<typeof split>;

export const givingReport = report.extend({
  net: split,
  /** The part of `net` that payers added to cover processing fees. */
  coveredFees: figure,
  /** `month` is its first day. */
  byMonth: z.array(split.extend({ month: date })),
  byFund: z.array(split.extend({ fundName: z.string().nullable() })),
  bySource: z.object({ payment_plan: split, form_submission: split, direct: split }),
  byKind: z.object({ payment: split, refund: split, reversal: split, reinstatement: split }),
});
export type GivingReport = z.output<typeof givingReport>;

const giftFigures = z.object({
  /** Active recurring gifts. Their amount is the monthly recurring revenue. */
  active: figure,
  /** These three are of recurring gifts, in the period. */
  canceled: figure,
  firstTry: figure,
  declined: figure,
  /** Of pledges too. */
  overdue: figure,
});
export type GiftFigures = z.output<typeof giftFigures>;

export const overviewReport = givingReport.extend({
  created: figure,
  completed: figure,
  collected: figure,
  active: figure,
  failed: figure,
  outstanding: figure,
  upcoming: figure,
  pastDue: figure,
  expiringCards: figure,
  /** Null for an organization that has never had a pledge for one date or a recurring gift. */
  gifts: giftFigures.nullable(),
});
export type OverviewReport = z.output<typeof overviewReport>;

export const forecastReport = report.extend({
  byMonth: z.array(z.object({ month: date, expected: figure, recurringCents: z.int() })),
  /** What recurring gifts add. It is in none of the other figures, since it is not owed. */
  recurring: figure,
  expected: figure,
  /** With `expected`, these add up to `outstanding`. */
  later: figure,
  pastDue: figure,
  onItsWay: figure,
  onHold: figure,
  pending: figure,
  outstanding: figure,
});
export type ForecastReport = z.output<typeof forecastReport>;

export const agingReport = report.extend({
  pastDue: figure,
  /** Days since the due date. The first age has no lower bound, and the last no upper one. */
  byAge: z.array(z.object({ fromDays: z.int().nullable(), toDays: z.int().nullable(), owed: figure })),
});
export type AgingReport = z.output<typeof agingReport>;

export const performanceReport = report.extend({
  chosePlan: figure,
  paidInFull: figure,
  firstTry: figure,
  declined: figure,
  recovered: figure,
  completed: figure,
  /** Null when no plan was completed. */
  medianDaysToComplete: z.number().nullable(),
});
export type PerformanceReport = z.output<typeof performanceReport>;

export const campaignsReport = report.extend({
  /** `paid` is what has come of `pledged`. `received` is every gift, pledged or not. */
  campaigns: z.array(named.extend({ pledged: figure, paid: figure, received: figure })),
});
export type CampaignsReport = z.output<typeof campaignsReport>;
