import { z } from 'zod';
import { providerNameOutput } from '../gateways/released-names.ts';
import { LIMITS } from '../platform/limits.ts';
import { chosenDate, currency, date, id, named, paging, text } from '../platform/value-schemas.ts';
import {
  REVIEW_REASONS,
  REVIEW_STATUSES,
  type ReviewReason,
  type ReviewStatus,
  sourceTitles,
  OTHER_SOURCES,
} from './review.ts';

const status = z.enum(Object.keys(REVIEW_STATUSES) as ReviewStatus[]);

export const reviewFilter = paging.extend({
  status: status.default('waiting'),
  source: z.string().optional(),
  batch: text(LIMITS.name).optional(),
});
export type ReviewFilter = z.output<typeof reviewFilter>;

/** Like `reviewFilter`, but also refuses a source that does not exist. */
export function reviewFilterFor(
  providers: readonly { name: string; title: string }[],
): z.ZodType<ReviewFilter> {
  return reviewFilter.extend({ source: z.enum(Object.keys(sourceTitles(providers))).optional() });
}

export const reviewRow = z.object({
  id,
  source: providerNameOutput.or(z.enum(Object.keys(OTHER_SOURCES) as (keyof typeof OTHER_SOURCES)[])),
  batch: z.string(),
  externalReference: z.string(),
  amountCents: z.int(),
  currency,
  receivedOn: date,
  /** The payer's name as the source gives it. */
  payerName: z.string().nullable(),
  person: named.nullable(),
  plan: named.nullable(),
  fundId: id.nullable(),
  campaignId: id.nullable(),
  softCredit: named.nullable(),
  status,
  reason: z.enum(Object.keys(REVIEW_REASONS) as ReviewReason[]),
  lastError: z.string().nullable(),
  /** True if the payment was made before mirroring began, so posting it sends no receipt. */
  isHistory: z.boolean(),
});
export type ReviewRow = z.output<typeof reviewRow>;

const filterChoices = z.array(z.object({ value: z.string(), count: z.int() }));

export const reviewSummary = z.object({
  hasHadItems: z.boolean(),
  sources: filterChoices,
  batches: filterChoices,
});
export type ReviewSummary = z.output<typeof reviewSummary>;

/** A fund, a campaign or a soft credit that is left empty is taken from the plan. */
export const reviewAdjustment = z.object({
  id,
  personId: id.nullable(),
  planId: id.nullable(),
  fundId: id.nullable(),
  campaignId: id.nullable(),
  softCreditPersonId: id.nullable(),
  receivedOn: chosenDate,
});
export type ReviewAdjustment = z.output<typeof reviewAdjustment>;
