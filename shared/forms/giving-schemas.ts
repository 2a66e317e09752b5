import { z } from 'zod';
import { GIFT_FREQUENCIES } from '../plans/frequency.ts';
import { LIMITS } from '../platform/limits.ts';
import {
  amountCents,
  chosenDate,
  id,
  optionalText,
  requiredText,
  wholeNumber,
} from '../platform/value-schemas.ts';
import { templateSettings } from './template-schemas.ts';

export const giftFrequency = z.enum(GIFT_FREQUENCIES);
export const intervalCount = wholeNumber(1, LIMITS.intervalCount);

export const givingSettings = z.object({
  /** What plans and receipts call the gift. */
  name: requiredText(LIMITS.name, 'Give the gift a name.'),
  description: optionalText(LIMITS.longText),
  suggestedCents: z
    .array(amountCents)
    .max(LIMITS.suggestedAmounts, `Suggest at most ${LIMITS.suggestedAmounts} amounts.`)
    .default([]),
  allowOtherAmount: z.boolean().default(true),
  /** The smallest amount that a donor may type in. It does not apply to the suggested amounts. */
  minCents: amountCents.nullable().default(null),
  allowNow: z.boolean().default(true),
  allowLater: z.boolean().default(false),
  /** If the list is empty, recurring gifts are not offered. */
  frequencies: z.array(giftFrequency).max(GIFT_FREQUENCIES.length).default(['monthly']),
  /** Whether the donor may choose an interval, such as every 2 weeks or every 3 months. */
  allowInterval: z.boolean().default(false),
  /** The donor chooses a fund if there are several. The first is the default. */
  fundIds: z.array(id).max(LIMITS.fundsPerBlock).default([]),
  ...templateSettings.pick({
    categoryId: true,
    campaignId: true,
    allowCard: true,
    allowAch: true,
    allowFeeCover: true,
    feeBasisPoints: true,
    feeFixedCents: true,
  }).shape,
});
export type GivingSettings = z.output<typeof givingSettings>;

export const giftChoice = z.object({
  timing: z.enum(['now', 'later', 'recurring']),
  frequency: giftFrequency.default('monthly'),
  intervalCount: intervalCount.default(1),
  /** The date of the first payment. A recurring gift without one starts today. */
  startDate: chosenDate.nullable().default(null),
  endDate: chosenDate.nullable().default(null),
  fundId: id.nullable().default(null),
});
export type GiftChoice = z.output<typeof giftChoice>;
