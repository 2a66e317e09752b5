import { z } from 'zod';
import { currencyTotal, flag, sortDirection, scope, searching } from '../platform/listing-schemas.ts';
import { amountCents, currency, date, id, purpose } from '../platform/value-schemas.ts';
import { INSTALLMENT_STATUSES, PLAN_KINDS, PLAN_STATUSES } from './statuses.ts';

export const installmentFilter = searching.extend({
  ...scope.shape,
  /** Which date `from` and `to` apply to. */
  dateOf: z.enum(['due', 'paid']).default('due'),
  status: z.enum(INSTALLMENT_STATUSES).optional(),
  /** The standing of an unpaid installment. An installment of a pending or canceled plan has no standing. */
  standing: z.enum(['upcoming', 'past_due', 'on_its_way', 'on_hold']).optional(),
  /** How charging the saved method went: paid with no decline, or declined at least once. */
  charge: z.enum(['first_try', 'declined']).optional(),
  purpose: purpose.optional(),
  kind: z.enum(PLAN_KINDS).optional(),
  /** Leaves out recurring gifts. */
  fixedTotal: flag,
  /** Paid, wholly or partly, by a payment for which no receipt has been e-mailed. */
  unreceipted: flag,
  sort: z.enum(['due', 'payer', 'amount', 'owed', 'paidOn']).default('due'),
  order: sortDirection.default('asc'),
});
export type InstallmentFilter = z.output<typeof installmentFilter>;
export type InstallmentStanding = NonNullable<InstallmentFilter['standing']>;

export const installmentListRow = z.object({
  id,
  planId: id,
  planName: z.string(),
  planStatus: z.enum(PLAN_STATUSES),
  planKind: z.enum(PLAN_KINDS),
  donorName: z.string().nullable(),
  donorEmail: z.string().nullable(),
  /** Number 0 is a down payment that is owed again. */
  installmentNumber: z.int(),
  dueDate: date,
  currency,
  amountCents,
  paidAmountCents: amountCents,
  forgivenAmountCents: amountCents,
  /** Zero once the plan is canceled. */
  owedAmountCents: amountCents,
  status: z.enum(INSTALLMENT_STATUSES),
  pastDue: z.boolean(),
  paidAt: z.date().nullable(),
  retryCount: z.int(),
  nextRetryDate: date.nullable(),
  lastError: z.string().nullable(),
});
export type InstallmentListRow = z.output<typeof installmentListRow>;

export const installmentTotals = z.object({
  sums: z.array(
    currencyTotal.extend({
      amountCents: z.int(),
      paidAmountCents: z.int(),
      forgivenAmountCents: z.int(),
      owedAmountCents: z.int(),
    }),
  ),
});
export type InstallmentTotals = z.output<typeof installmentTotals>;
