import { z } from 'zod';
import { giftFrequency } from '../forms/giving-schemas.ts';
import { newGiftInput } from '../payments/plan-change-schemas.ts';
import { LIMITS } from '../platform/limits.ts';
import { currency, date, id, pageOf, paging, text } from '../platform/value-schemas.ts';
import { SUGGESTION_KINDS, type SuggestionKind } from './suggestions.ts';

const kind = z.enum(Object.keys(SUGGESTION_KINDS) as SuggestionKind[]);

/** Its `subject` is a person's id, a plan's id or a day, as the list gives it. */
export const suggestionRef = z.object({ kind, subject: text(LIMITS.name) });
export type SuggestionRef = z.output<typeof suggestionRef>;

export const suggestionFilter = paging.extend({
  status: z.enum(['open', 'dismissed']).default('open'),
  kind: kind.optional(),
});
export type SuggestionFilter = z.output<typeof suggestionFilter>;

const suggestionRow = suggestionRef.extend({
  /** Whom or what it concerns, in words. */
  about: z.string(),
  reasons: z.array(z.string()),
  /** The agreement that a run of gifts points to. */
  gift: z
    .object({ amountCents: z.int(), frequency: giftFrequency, intervalCount: z.int(), startDate: date })
    .nullable(),
});
export type SuggestionRow = z.output<typeof suggestionRow>;

export const suggestionPage = pageOf(suggestionRow).extend({
  /** Of the same status, for each kind that has any. */
  counts: z.array(z.object({ kind, count: z.int() })),
  dismissedCount: z.int(),
});
export type SuggestionPage = z.output<typeof suggestionPage>;

export const evidenceFilter = paging.extend(suggestionRef.shape);
export type EvidenceFilter = z.output<typeof evidenceFilter>;

export const evidenceRow = z.object({
  id,
  date,
  personId: id,
  personName: z.string(),
  planId: id.nullable(),
  description: z.string(),
  amountCents: z.int().nullable(),
  currency,
});
export type EvidenceRow = z.output<typeof evidenceRow>;

export const giftApproval = newGiftInput.pick({ name: true, amountCents: true, startDate: true }).extend({
  personId: id,
  /** Neither charges anything by itself: an `automatic` gift is pending until the donor authorizes it. */
  collection: z.enum(['automatic', 'manual']),
});
export type GiftApproval = z.output<typeof giftApproval>;
