import { z } from 'zod';
import { answerValue } from '../forms/form-schemas.ts';
import { orderLine } from '../forms/order-schemas.ts';
import { currencyTotal, sortDirection, scope, searching } from '../platform/listing-schemas.ts';
import { amountCents, currency, id } from '../platform/value-schemas.ts';
import { contributionRow } from './contribution-schemas.ts';
import { FREQUENCIES } from './frequency.ts';
import { PLAN_KINDS, PLAN_STATUSES } from './statuses.ts';

/** An answer with its question as it was worded on the day. `value` is null when it was left blank. */
const recordedAnswer = z.object({
  blockId: id,
  type: z.enum(['text', 'long_text', 'email', 'phone', 'number', 'date', 'choice', 'checkboxes', 'address']),
  label: z.string(),
  value: answerValue.nullable(),
});
export type RecordedAnswer = z.output<typeof recordedAnswer>;

/** `search` is part of the payer's name or e-mail address. */
export const submissionFilter = searching.extend({
  ...scope.shape,
  paymentOption: z.enum(['full', 'plan', 'none']).optional(),
  sort: z.enum(['created', 'payer', 'total']).default('created'),
  order: sortDirection.default('desc'),
});
export type SubmissionFilter = z.output<typeof submissionFilter>;

export const submissionRow = z.object({
  id,
  formId: id,
  formTitle: z.string(),
  payerName: z.string(),
  /** Null once the payer is erased. */
  payerEmail: z.string().nullable(),
  /** `paymentOption`, `totalAmountCents` and `currency` are null if the form takes no payment. */
  paymentOption: z.enum(['full', 'plan']).nullable(),
  totalAmountCents: amountCents.nullable(),
  currency: currency.nullable(),
  /** Set where a pledge or a recurring gift was made. The total is then the amount of one gift. */
  gift: z
    .object({ kind: z.enum(PLAN_KINDS), frequency: z.enum(FREQUENCIES), intervalCount: z.int() })
    .nullable(),
  createdAt: z.date(),
});
export type SubmissionRow = z.output<typeof submissionRow>;

export const submissionTotals = z.object({
  count: z.int(),
  sums: z.array(currencyTotal.extend({ totalAmountCents: z.int() })),
});
export type SubmissionTotals = z.output<typeof submissionTotals>;

export const submissionView = submissionRow.extend({
  payerPhone: z.string().nullable(),
  answers: z.array(recordedAnswer),
  orderLines: z.array(orderLine),
  /** The discount for paying in full. */
  discountCents: amountCents,
  plan: z.object({ id, name: z.string(), status: z.enum(PLAN_STATUSES) }).nullable(),
  contributions: z.array(contributionRow),
});
export type SubmissionView = z.output<typeof submissionView>;
