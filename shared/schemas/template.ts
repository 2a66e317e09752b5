import { z } from 'zod';
import { FREQUENCIES } from '../frequency.ts';
import { LIMITS } from '../limits.ts';
import {
  amountCents,
  chosenDate,
  currency,
  id,
  optionalText,
  purpose,
  requiredText,
  wholeNumber,
} from './values.ts';

/** Each setting on its own. `templateProblems` checks them together. */
export const templateSettings = z.object({
  name: requiredText(LIMITS.name, 'Give the plan a name.'),
  description: optionalText(LIMITS.longText),
  purpose: purpose.default('fee'),
  totalAmountCents: amountCents,
  allowPayInFull: z.boolean().default(true),
  allowPaymentPlan: z.boolean().default(true),
  installmentCount: wholeNumber(1, LIMITS.installments),
  frequency: z.enum(FREQUENCIES).default('monthly'),
  downPaymentRequired: z.boolean().default(false),
  downPaymentAmountCents: amountCents.nullable().default(null),
  startTiming: z.enum(['immediate', 'specific_date', 'first_of_next_month']).default('immediate'),
  startDate: chosenDate.nullable().default(null),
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

/** Without an id it is a new template. `version` is the one that was read, so that no one's edit is overwritten. */
export const templateDraft = templateSettings.extend({ id: id.optional(), version: z.int().optional() });
export type TemplateDraft = z.output<typeof templateDraft>;

export const templateView = templateSettings.extend({
  id,
  version: z.int(),
  currency,
  forms: z.array(z.object({ id, title: z.string() })),
});
export type TemplateView = z.output<typeof templateView>;
