import { z } from 'zod';
import { EMAIL_KINDS, type EmailKind } from '../notifications/email-kinds.ts';
import { type Payday, PAYDAYS } from '../payments/paydays.ts';
import { LIMITS } from '../platform/limits.ts';
import { wholeNumber } from '../platform/value-schemas.ts';

export const retryPolicy = z.object({
  /** Days after the first failure. A template says how many retries its plans get; further ones are a week apart. */
  retryDays: z
    .array(wholeNumber(1, 60))
    .min(1, 'Enter at least one day.')
    .max(LIMITS.retries, `Enter at most ${LIMITS.retries} days.`)
    .refine(
      (days) => days.every((day, index) => day > (days[index - 1] ?? 0)),
      'Each day must be later than the one before.',
    ),
  /** `exponential` takes only the first of the days, and doubles each wait after it. */
  retryBackoff: z.enum(['list', 'exponential']).default('list'),
  retryEndStatus: z.enum(['failed', 'paused']),
  /** A retry for insufficient funds waits until the day after it. Left as it is, if it is not given. */
  retryPayday: z.enum(Object.keys(PAYDAYS) as Payday[]).optional(),
});
export type RetryPolicy = z.output<typeof retryPolicy>;

export const payerPolicy = z.object({
  /** Zero sends no reminder. */
  reminderDaysBefore: wholeNumber(0, LIMITS.reminderDays),
  maxRetryAttempts: wholeNumber(0, LIMITS.retries),
  payersMayCancelFees: z.boolean(),
  payersMayRescheduleFees: z.boolean(),
});
export type PayerPolicy = z.output<typeof payerPolicy>;

export const payerPolicyView = payerPolicy.extend({ portalUrl: z.string() });
export type PayerPolicyView = z.output<typeof payerPolicyView>;

export const connectionTest = z.object({
  works: z.boolean(),
  message: z.string(),
  lastWebhookAt: z.date().nullable(),
});
export type ConnectionTest = z.output<typeof connectionTest>;

export const emailKindRef = z.object({ kind: z.enum(Object.keys(EMAIL_KINDS) as EmailKind[]) });

export const emailPreview = z.object({ subject: z.string(), html: z.string(), text: z.string() });

export const checklist = z.object({
  hasBranding: z.boolean(),
  hasGateway: z.boolean(),
  hasForm: z.boolean(),
  hasPublishedForm: z.boolean(),
});
export type Checklist = z.output<typeof checklist>;
