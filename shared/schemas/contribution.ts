import { z } from 'zod';
import { currency, date, id, paging, purpose } from './values.ts';

export const contributionFilter = paging.extend({ planId: id.optional(), submissionId: id.optional() });
export type ContributionFilter = z.output<typeof contributionFilter>;

export const contributionRow = z.object({
  id,
  receiptNumber: z.int().nullable(),
  /** Negative for money that went back. */
  amountCents: z.int(),
  currency,
  receivedOn: date,
  description: z.string(),
  purpose,
  /** "Visa ending in 4242" */
  methodDescription: z.string().nullable(),
  personName: z.string(),
  fundName: z.string().nullable(),
  sourceType: z.enum(['payment_plan', 'form_submission']),
  sourceId: id,
  installmentId: id.nullable(),
  formSubmissionId: id.nullable(),
});
export type ContributionRow = z.output<typeof contributionRow>;
