// The schemas of the REST API, which calls a one-off or recurring gift a pledge and has its own words for statuses.
import { z } from 'zod';
import { intervalCount } from '../forms/giving-schemas.ts';
import { LIMITS } from '../platform/limits.ts';
import { sortDirection } from '../platform/listing-schemas.ts';
import { MAX_AMOUNT_CENTS, cents } from '../platform/money.ts';
import {
  chosenDate,
  currency,
  date,
  email,
  id,
  optionalText,
  paging,
  requiredText,
} from '../platform/value-schemas.ts';

const type = z.enum(['ONE_OFF', 'RECURRING']);
const cadence = z.enum(['WEEKLY', 'MONTHLY', 'QUARTERLY', 'YEARLY']);
const status = z.enum(['PENDING', 'ACTIVE', 'PAUSED', 'CANCELLED', 'FAILED', 'COMPLETED']);
const attemptStatus = z.enum(['PENDING', 'SUCCESS', 'FAILED']);
const collection = z
  .enum(['AUTOMATIC', 'MANUAL', 'PROVIDER'])
  .describe('Pledgeline charges it; the donor is sent a link to pay; or another system collects it.');

const MINOR_UNITS = 'An integer in the currency’s minor unit: 2500 is $25.00.';
const minorUnits = z.int().describe(MINOR_UNITS);
const amount = z
  .int('Give the amount as an integer in the currency’s minor unit: 2500 is $25.00.')
  .min(1, 'Enter an amount above zero.')
  .max(MAX_AMOUNT_CENTS, 'That is more than can be charged.')
  .describe(MINOR_UNITS)
  .transform(cents);

/**
 * Use only the date as written in a timestamp. Converting it would turn midnight UTC into the day before in America.
 */
const day = z
  .union([z.iso.date(), z.iso.datetime({ offset: true })], 'Enter a date as YYYY-MM-DD.')
  .describe('A day of the organization’s calendar. Of a timestamp, only the date as written counts.')
  .transform((text) => text.slice(0, 10))
  .pipe(chosenDate);

export const idempotencyKey = z.string().min(1).max(LIMITS.idempotencyKey);

export const newPledge = z.strictObject({
  donorId: id.optional().describe('With an API key, give this or `donor`. A donor needs neither.'),
  donor: z
    .strictObject({
      name: requiredText(LIMITS.name, 'Enter the donor’s name.'),
      email,
      phone: optionalText(LIMITS.phone),
    })
    .optional(),
  campaignId: id.nullable().default(null),
  fundId: id.nullable().default(null),
  name: optionalText(LIMITS.name).describe('What mail and receipts call it.'),
  amount,
  currency: currency.describe('Must be the organization’s.'),
  type,
  cadence: cadence.nullable().default(null).describe('Needed for, and only for, a RECURRING pledge.'),
  intervalCount: intervalCount.default(1).describe('Every so many weeks, months, quarters or years.'),
  startDate: day,
  endDate: day.nullable().default(null),
  collection: collection.default('AUTOMATIC'),
  paymentMethodId: id.optional().describe('One of the donor’s saved methods. Only the donor may give it.'),
  authorizationAccepted: z.boolean().default(false).describe('Must be true with `paymentMethodId`.'),
  idempotencyKey: idempotencyKey.optional(),
});
export type NewPledge = z.output<typeof newPledge>;

export const pledge = z.object({
  id,
  donorId: id,
  campaignId: id.nullable(),
  fundId: id.nullable(),
  name: z.string(),
  amount: minorUnits,
  currency,
  type,
  cadence: cadence.nullable(),
  intervalCount: z.int(),
  collection,
  status: status.describe(
    'PENDING is not charged: it awaits the donor’s authorization, or a first bank payment.',
  ),
  startDate: date,
  nextRunAt: date.nullable().describe('The day of the next charge or retry. Null unless it is ACTIVE.'),
  endDate: date.nullable(),
  pausedUntil: date.nullable(),
  cancelOn: date.nullable().describe('The day from which it is canceled, if that was set ahead.'),
  amountPaid: minorUnits,
  amountInFlight: minorUnits.describe('In PENDING attempts. Pausing or canceling does not stop these.'),
  createdAt: z.date(),
  updatedAt: z.date(),
});
export type Pledge = z.output<typeof pledge>;

export const pledgeAttempt = z.object({
  id,
  pledgeId: id,
  attemptAt: z.date(),
  status: attemptStatus,
  amount: minorUnits,
  currency,
  providerReference: z.string().nullable(),
  failureReason: z.string().nullable(),
  retryCount: z.int().describe('How many attempts were declined between the last success and this one.'),
  metadata: z.object({ source: z.enum(['checkout', 'installment', 'link', 'hook']) }),
});
export type PledgeAttempt = z.output<typeof pledgeAttempt>;

export const pledgeDetail = pledge.extend({
  attempts: z.array(pledgeAttempt).describe('The most recent, newest first.'),
  history: z.array(z.object({ at: z.date(), text: z.string() })).describe('Newest first.'),
});
export type PledgeDetail = z.output<typeof pledgeDetail>;

export const changedPledge = pledge.extend({ message: z.string().describe('What happened, for people.') });
export type ChangedPledge = z.output<typeof changedPledge>;

export const pledgeFilter = paging.extend({
  status: status.optional(),
  type: type.optional(),
  cadence: cadence.optional(),
  collection: collection.optional(),
  donorId: id.optional(),
  campaignId: id.optional(),
  from: chosenDate.optional().describe('Created on or after this day.'),
  to: chosenDate.optional().describe('Created on or before this day.'),
  order: sortDirection.default('desc'),
});
export type PledgeFilter = z.output<typeof pledgeFilter>;

const reason = optionalText(LIMITS.shortText);
export const pledgeCancellation = z.strictObject({ reason, effectiveDate: day.nullish() });
export const pledgePause = z.strictObject({ reason, until: day.nullable().default(null) });
export const pledgeResumption = z.strictObject({ reason });

/** Other fields are dropped, so that whatever a provider adds about the donor is never stored. */
export const attemptReport = z.object({
  pledgeId: id,
  providerReference: requiredText(LIMITS.name, 'Give the provider’s id of this payment.'),
  status: attemptStatus,
  amount,
  currency,
  attemptAt: z.iso.datetime({ offset: true }).optional().describe('Now, unless it is given.'),
  failureReason: optionalText(LIMITS.shortText).describe(
    'A code such as insufficient_funds or expired_card. Anything unknown is kept as a plain decline.',
  ),
});
export type AttemptReport = z.output<typeof attemptReport>;

export const attemptReceipt = z.object({
  attemptId: id,
  status: attemptStatus.describe('As it now stands, which a late report does not undo.'),
  isRepeat: z.boolean().describe('The report changed nothing.'),
  contributionId: id.nullable(),
});
export type AttemptReceipt = z.output<typeof attemptReceipt>;

export const restError = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    fields: z.record(z.string(), z.string()).describe('A message for each field that is wrong.'),
  }),
});
export type RestError = z.output<typeof restError>;
