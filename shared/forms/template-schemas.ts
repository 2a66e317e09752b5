import { z } from 'zod';
import { FREQUENCIES } from '../plans/frequency.ts';
import { LIMITS } from '../platform/limits.ts';
import { cents } from '../platform/money.ts';
import { WHOLE } from '../platform/percent.ts';
import {
  amountCents,
  basisPoints,
  chosenDate,
  currency,
  id,
  optionalText,
  purpose,
  requiredText,
  wholeNumber,
} from '../platform/value-schemas.ts';

const optionalAmount = amountCents.nullable().default(null);
const TOO_MANY = `Use at most ${LIMITS.installments}.`;

export const startChoice = z.enum(['none', 'now_or_in_one_month', 'day_of_month']);

/** This schema checks each setting on its own. `templateProblems` checks them together. */
export const templateSettings = z.object({
  name: requiredText(LIMITS.name, 'Give the plan a name.'),
  description: optionalText(LIMITS.longText),
  purpose: purpose.default('fee'),
  /** Only an active template is offered. */
  isActive: z.boolean().default(true),
  /** Not used in a block that has prices of its own. */
  totalAmountCents: optionalAmount,

  allowPayInFull: z.boolean().default(true),
  /** The discount for paying in full. `discountBasisPoints` is used instead if both are set. */
  discountAmountCents: optionalAmount,
  discountBasisPoints: basisPoints(1, WHOLE - 1)
    .nullable()
    .default(null),

  allowPaymentPlan: z.boolean().default(true),
  frequency: z.enum(FREQUENCIES).default('monthly'),
  /** For `every_n_days`. */
  intervalDays: wholeNumber(1, LIMITS.intervalDays).nullable().default(null),
  /** The due dates for the frequency `fixed_dates`, which ignores the installment count, the start and the end date. */
  fixedDates: z.array(chosenDate).max(LIMITS.installments, TOO_MANY).default([]),
  /** The plan ends with this count or by `endDate`, whichever comes first. */
  installmentCount: wholeNumber(1, LIMITS.installments).nullable().default(null),
  endDate: chosenDate.nullable().default(null),
  startTiming: z.enum(['immediate', 'specific_date', 'first_of_next_month']).default('immediate'),
  startDate: chosenDate.nullable().default(null),
  /** What the payer may choose about the start. It applies only if `startTiming` is `immediate`. */
  startChoice: startChoice.default('none'),
  /** What happens to installments whose dates have already passed when a payer enrolls. */
  lateJoin: z.enum(['collect_today', 'spread']).default('collect_today'),
  chargeDaysBefore: wholeNumber(0, LIMITS.chargeDaysBefore).default(0),

  downPaymentRequired: z.boolean().default(false),
  /** `downPaymentBasisPoints` is used instead if both are set. */
  downPaymentAmountCents: optionalAmount,
  downPaymentBasisPoints: basisPoints(1, WHOLE).nullable().default(null),
  split: z.enum(['even', 'fixed_amount', 'percentages']).default('even'),
  /** For `fixed_amount`. */
  installmentAmountCents: optionalAmount,
  /** For the split `percentages`: each installment's part of the balance that is left after the down payment. */
  sharesBasisPoints: z.array(basisPoints(1, WHOLE)).max(LIMITS.installments, TOO_MANY).default([]),
  /** Not used with `percentages`. */
  firstInstallmentAmountCents: optionalAmount,
  /**
   * Whether a change of total is spread over the unpaid installments in proportion, instead of starting from the last.
   */
  isDynamicShrink: z.boolean().default(true),

  allowFeeCover: z.boolean().default(false),
  feeBasisPoints: basisPoints(0, 1000).default(290),
  feeFixedCents: amountCents
    .refine((amount) => amount <= 10_000, 'That is more than any gateway takes.')
    .default(cents(30)),

  /**
   * The six settings from `optionIds` to `onlyEnabledPeople` decide who is offered the plan. Anyone may pay in full.
   */
  optionIds: z.array(id).max(LIMITS.optionsPerBlock).default([]),
  minQuantity: wholeNumber(1, LIMITS.quantity).nullable().default(null),
  minTotalCents: optionalAmount,
  maxTotalCents: optionalAmount,
  groupIds: z.array(id).max(LIMITS.groups).default([]),
  onlyEnabledPeople: z.boolean().default(false),

  fundId: id.nullable().default(null),
  categoryId: id.nullable().default(null),
  campaignId: id.nullable().default(null),
  allowCard: z.boolean().default(true),
  allowAch: z.boolean().default(true),
  autoCharge: z.boolean().default(true),
  /** Zero sends no reminder. */
  reminderDaysBefore: wholeNumber(0, LIMITS.reminderDays).default(3),
  retryFailedPayments: z.boolean().default(true),
  /** Retries after the first try. */
  maxRetryAttempts: wholeNumber(0, LIMITS.retries).default(3),
  authorizationText: optionalText(LIMITS.longText),
});
export type TemplateSettings = z.output<typeof templateSettings>;

/**
 * A draft without an id is a new template. `version` is the version that the editor loaded. A change is refused if the
 * template has changed since, so that no one's edit is overwritten.
 */
export const templateDraft = templateSettings.extend({ id: id.optional(), version: z.int().optional() });
export type TemplateDraft = z.output<typeof templateDraft>;

export const templateView = templateSettings.extend({
  id,
  version: z.int(),
  currency,
  forms: z.array(z.object({ id, title: z.string() })),
});
export type TemplateView = z.output<typeof templateView>;
