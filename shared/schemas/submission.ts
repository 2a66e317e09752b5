import { z } from 'zod';
import { PLAN_STATUSES } from '../statuses.ts';
import { contributionRow } from './contribution.ts';
import { answerValue } from './form.ts';
import { amountCents, currency, id, paging } from './values.ts';

/** An answer with its question as it was worded on the day. `value` is null when it was left blank. */
const recordedAnswer = z.object({
  blockId: id,
  type: z.enum(['text', 'long_text', 'email', 'phone', 'number', 'date', 'choice', 'checkboxes', 'address']),
  label: z.string(),
  value: answerValue.nullable(),
});
export type RecordedAnswer = z.output<typeof recordedAnswer>;

export const submissionFilter = paging.extend({ formId: id.optional() });
export type SubmissionFilter = z.output<typeof submissionFilter>;

export const submissionRow = z.object({
  id,
  formId: id,
  formTitle: z.string(),
  payerName: z.string(),
  payerEmail: z.string(),
  /** These three are null on a form that takes no payment. */
  paymentOption: z.enum(['full', 'plan']).nullable(),
  totalAmountCents: amountCents.nullable(),
  currency: currency.nullable(),
  createdAt: z.date(),
});
export type SubmissionRow = z.output<typeof submissionRow>;

export const submissionView = submissionRow.extend({
  payerPhone: z.string().nullable(),
  answers: z.array(recordedAnswer),
  plan: z.object({ id, name: z.string(), status: z.enum(PLAN_STATUSES) }).nullable(),
  contributions: z.array(contributionRow),
});
export type SubmissionView = z.output<typeof submissionView>;
