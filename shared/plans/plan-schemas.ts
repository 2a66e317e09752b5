import { z } from 'zod';
import { scheduledInstallment } from '../forms/payment-option-schemas.ts';
import { currencyTotal, flag, sortDirection, scope, searching } from '../platform/listing-schemas.ts';
import { amountCents, currency, date, id, named, purpose, sumOfCents } from '../platform/value-schemas.ts';
import { contributionRow } from './contribution-schemas.ts';
import { FREQUENCIES } from './frequency.ts';
import { INSTALLMENT_STATUSES, PLAN_KINDS, PLAN_STATUSES } from './statuses.ts';

const status = z.enum(PLAN_STATUSES);

/** `search` is part of the payer's name or e-mail address, or of the plan's name. */
export const planFilter = searching.extend({
  ...scope.shape,
  /** Which date `from` and `to` apply to. */
  dateOf: z.enum(['created', 'completed', 'canceled']).default('created'),
  status: status.optional(),
  kind: z.enum(PLAN_KINDS).optional(),
  purpose: purpose.optional(),
  /** Leaves out recurring gifts. */
  fixedTotal: flag,
  /** Keeps only plans that have a fixed total, and are neither completed nor canceled. */
  owing: flag,
  pastDue: flag,
  cardExpiring: flag,
  sort: z.enum(['created', 'payer', 'total', 'paid', 'remaining', 'nextCharge']).default('created'),
  order: sortDirection.default('desc'),
});
export type PlanFilter = z.output<typeof planFilter>;

export const planRow = z.object({
  id,
  name: z.string(),
  donorName: z.string().nullable(),
  /** Null once the payer is erased. */
  donorEmail: z.string().nullable(),
  currency,
  kind: z.enum(PLAN_KINDS),
  frequency: z.enum(FREQUENCIES),
  intervalCount: z.int(),
  /**
   * For a recurring gift, this is the amount of each installment, and the total is the sum of its installments so far.
   */
  installmentAmountCents: amountCents,
  totalAmountCents: sumOfCents,
  paidAmountCents: sumOfCents,
  forgivenAmountCents: sumOfCents,
  /** Zero once the plan is canceled, and for a recurring gift. */
  remainingAmountCents: sumOfCents,
  /** What a recurring gift comes to in an average month, whatever its status. Zero for other plans. */
  monthlyCents: sumOfCents,
  /** What an active recurring gift brings in the rest of this month and the eleven after it. Zero for other plans. */
  forecastCents: sumOfCents,
  /** The amount that a gift counts as pledged to its campaign. Zero for a fee. */
  pledgedCents: sumOfCents,
  endDate: date.nullable(),
  cancelOn: date.nullable(),
  status,
  /** Something unpaid was due before today, or has been declined. */
  pastDue: z.boolean(),
  nextChargeDate: date.nullable(),
  formId: id.nullable(),
  formTitle: z.string().nullable(),
  createdAt: z.date(),
  completedAt: z.date().nullable(),
});
export type PlanRow = z.output<typeof planRow>;

export const planTotals = z.object({
  sums: z.array(
    currencyTotal.extend({
      /** Leaves out recurring gifts, which have no fixed total. */
      totalAmountCents: z.int(),
      paidAmountCents: z.int(),
      forgivenAmountCents: z.int(),
      remainingAmountCents: z.int(),
      recurringCount: z.int(),
      /** The monthly total of the recurring gifts that are active. */
      monthlyCents: z.int(),
    }),
  ),
  /** How many plans match the other filters, in each status. */
  statusCounts: z.partialRecord(status, z.int()),
});
export type PlanTotals = z.output<typeof planTotals>;

const installmentRow = z.object({
  id,
  /** Number 0 is a down payment that is owed again. */
  installmentNumber: z.int(),
  dueDate: date,
  amountCents,
  paidAmountCents: amountCents,
  forgivenAmountCents: amountCents,
  status: z.enum(INSTALLMENT_STATUSES),
  paidAt: z.date().nullable(),
  retryCount: z.int(),
  nextRetryDate: date.nullable(),
  lastError: z.string().nullable(),
  reminderSentAt: z.date().nullable(),
  /** The day of the first charge, which is before the due date on a plan that charges early. */
  chargeDate: date,
  /** The amount charged for the installment, including any fee that the payer covered. Refunds are not subtracted. */
  chargedAmountCents: z.int(),
  failures: z.array(z.object({ at: z.date(), reason: z.string(), code: z.string().nullable() })),
});

const authorization = z.object({
  text: z.string(),
  acceptedAt: z.date(),
  ip: z.string().nullable(),
  /** The schedule that the payer saw when authorizing, even if dates have moved since. */
  schedule: z.array(scheduledInstallment),
});

export const planView = planRow.extend({
  donorPhone: z.string().nullable(),
  formSubmissionId: id.nullable(),
  importId: id.nullable(),
  purpose,
  collection: z.enum(['automatic', 'provider', 'manual']),
  /** Whether a provider's subscription charges the plan. */
  isMirrored: z.boolean(),
  softCredit: named.nullable(),
  /** `bankReference` and `isStandingOrder` apply to a manual plan that is paid by bank transfer. */
  bankReference: z.string().nullable(),
  isStandingOrder: z.boolean(),
  chargeDaysBefore: z.int(),
  isDynamicShrink: z.boolean(),
  /** Both are zero unless the payer covers processing fees. */
  feeBasisPoints: z.int(),
  feeFixedCents: amountCents,
  /** The order's total. It is below `totalAmountCents` only if staff lowered it below what had been paid. */
  orderTotalCents: sumOfCents,
  /** What has been paid above the order's total, and not refunded. */
  overpaidCents: amountCents,
  downPaymentAmountCents: amountCents,
  /** The amount charged for the down payment, counted like an installment's `chargedAmountCents`. */
  downPaymentChargedCents: z.int(),
  reminderDaysBefore: z.int(),
  maxRetryAttempts: z.int(),
  fund: named.nullable(),
  category: named.nullable(),
  campaign: named.nullable(),
  personId: id,
  pausedUntil: date.nullable(),
  canceledAt: z.date().nullable(),
  cancelReason: z.string().nullable(),
  /** What was still unpaid when the plan was canceled. */
  canceledAmountCents: z.int(),
  authorization: authorization.nullable(),
  /**
   * Whether the payer must authorize the plan: for the first time, or again after a dispute or a change of card brand.
   */
  needsAuthorization: z.boolean(),
  earlierAuthorizations: z.array(authorization),
  paymentMethod: z
    .object({ description: z.string(), expMonth: z.int().nullable(), expYear: z.int().nullable() })
    .nullable(),
  installments: z.array(installmentRow),
  contributions: z.array(contributionRow),
});
export type PlanView = z.output<typeof planView>;
