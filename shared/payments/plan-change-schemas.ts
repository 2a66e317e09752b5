import { z } from 'zod';
import type { Permission } from '../access/permissions.ts';
import { giftFrequency, intervalCount } from '../forms/giving-schemas.ts';
import { scheduledInstallment } from '../forms/payment-option-schemas.ts';
import { publicOrg } from '../orgs/org-schemas.ts';
import { offlineMethod } from '../plans/contribution-schemas.ts';
import { REGULAR_FREQUENCIES } from '../plans/frequency.ts';
import { PLAN_KINDS, PLAN_STATUSES } from '../plans/statuses.ts';
import { LIMITS } from '../platform/limits.ts';
import { cents } from '../platform/money.ts';
import {
  amountCents,
  chosenDate,
  currency,
  email,
  id,
  optionalText,
  purpose,
  requiredText,
  wholeNumber,
} from '../platform/value-schemas.ts';

const positiveAmount = amountCents.refine((amount) => amount > 0, 'Enter an amount above zero.');

export const MOST_POSTPONED_PERIODS = 12;
const periods = wholeNumber(1, MOST_POSTPONED_PERIODS);

/** What staff can do to a plan, each with its own settings. */
export const CHANGES = {
  pause: z.object({ until: chosenDate.nullable().default(null) }),
  resume: z.object({}),
  /** With a later date, a recurring gift carries on until the day before. */
  cancel: z.object({ on: chosenDate.optional() }),
  retry: z.object({}),
  chargeNow: z.object({}),
  /** With `moveRest`, the later installments follow on from the new date. */
  changeNextDate: z.object({ date: chosenDate, moveRest: z.boolean().default(false) }),
  postpone: z.object({ periods }),
  /** Without `installmentId`, the next installment is skipped. */
  skip: z.object({ installmentId: id.optional(), how: z.enum(['move_to_end', 'forgive']) }),
  respread: z.object({
    installmentCount: wholeNumber(1, LIMITS.installments),
    frequency: z.enum(REGULAR_FREQUENCIES),
    /** For `every_n_days`. */
    intervalDays: wholeNumber(1, LIMITS.intervalDays).optional(),
    firstDueDate: chosenDate,
  }),
  /** Taking the amount from the `end` leaves fewer payments. Taking it from `all` leaves smaller payments. */
  forgive: z.object({
    kind: z.enum(['scholarship', 'write_off']),
    amountCents: positiveAmount,
    takeFrom: z.enum(['end', 'all']).default('end'),
  }),
  /** The new amount of a pledge, or of each future payment of a recurring gift. */
  changeAmount: z.object({ amountCents: positiveAmount }),
  /** The order's new total. */
  changeTotal: z.object({ totalAmountCents: positiveAmount }),
  recordPayment: z.object({ amountCents: positiveAmount, method: offlineMethod, receivedOn: chosenDate }),
  reversePayment: z.object({ contributionId: id }),
};

export type ChangeType = keyof typeof CHANGES;

export const CHANGE_TYPES = Object.keys(CHANGES) as ChangeType[];

export const CHANGE_PERMISSIONS: Record<ChangeType, Permission> = {
  pause: 'payment_plans.edit',
  resume: 'payment_plans.edit',
  cancel: 'payment_plans.cancel',
  retry: 'payment_plans.retry',
  chargeNow: 'payment_plans.retry',
  changeNextDate: 'payment_plans.edit',
  postpone: 'payment_plans.edit',
  skip: 'payment_plans.edit',
  respread: 'payment_plans.edit',
  forgive: 'payments.forgive',
  changeAmount: 'payment_plans.edit',
  changeTotal: 'payments.forgive',
  recordPayment: 'payments.record',
  reversePayment: 'payments.record',
};

function tagged<Type extends ChangeType, Shape extends z.ZodRawShape>(
  type: Type,
  settings: z.ZodObject<Shape>,
): z.ZodObject<Shape & { type: z.ZodLiteral<Type> }> {
  return z.object({ ...settings.shape, type: z.literal(type) });
}

export const planChange = z.discriminatedUnion('type', [
  tagged('pause', CHANGES.pause),
  tagged('resume', CHANGES.resume),
  tagged('cancel', CHANGES.cancel),
  tagged('retry', CHANGES.retry),
  tagged('chargeNow', CHANGES.chargeNow),
  tagged('changeNextDate', CHANGES.changeNextDate),
  tagged('postpone', CHANGES.postpone),
  tagged('skip', CHANGES.skip),
  tagged('respread', CHANGES.respread),
  tagged('forgive', CHANGES.forgive),
  tagged('changeAmount', CHANGES.changeAmount),
  tagged('changeTotal', CHANGES.changeTotal),
  tagged('recordPayment', CHANGES.recordPayment),
  tagged('reversePayment', CHANGES.reversePayment),
]);

export type PlanChange = z.output<typeof planChange>;
export type ChangeOf<Type extends ChangeType> = Extract<PlanChange, { type: Type }>;

export const planRef = z.object({ planId: id });
export const previewInput = planRef.extend({ change: planChange });

export const changeRequest = planRef.extend({
  /** A note that only staff see, such as a reason or a check's number. A cancellation needs a note. */
  note: optionalText(LIMITS.shortText),
  notifyPayer: z.boolean().default(true),
  /** A key that the caller makes up. Repeating a request with the same key does not change the plan again. */
  requestKey: id.optional(),
  /** The id from `plans.preview`. The change is refused if its result would differ from that preview. */
  previewId: z.string().max(LIMITS.name).optional(),
});
export type ChangeRequest = z.output<typeof changeRequest>;

const schedule = z.array(scheduledInstallment);

export const changePreview = z.object({
  previewId: z.string(),
  /** What will happen, in sentences. */
  effects: z.array(z.string()),
  /**
   * True if the change would charge more or sooner than the payer authorized, so it is only proposed for the payer to
   * accept.
   */
  needsAcceptance: z.boolean(),
  status: z.enum(PLAN_STATUSES),
  remainingAmountCents: z.int(),
  before: schedule,
  after: schedule,
});
export type ChangePreview = z.output<typeof changePreview>;

/** `paid`, `declined` and `processing` are the results of a change that charges at once. */
export const changeResult = z.object({
  outcome: z.enum(['applied', 'proposed', 'paid', 'declined', 'processing']),
  message: z.string(),
});
export type ChangeResult = z.output<typeof changeResult>;

export const planActions = z.object({
  available: z.array(z.enum(CHANGE_TYPES)),
  canSendLink: z.boolean(),
  proposal: z.object({ description: z.string(), schedule, sentAt: z.date() }).nullable(),
});
export type PlanActions = z.output<typeof planActions>;

export const proposalView = z.object({
  org: publicOrg,
  /**
   * `gone` means that the proposal has expired, was withdrawn, or was made out of date by a payment or another change.
   */
  state: z.enum(['open', 'accepted', 'gone']),
  proposal: z
    .object({
      planName: z.string(),
      planKind: z.enum(PLAN_KINDS),
      currency,
      /** The change, in a sentence. */
      description: z.string(),
      methodDescription: z.string().nullable(),
      authorizationText: z.string(),
      before: schedule,
      after: schedule,
    })
    .nullable(),
});
export type ProposalView = z.output<typeof proposalView>;

const filing = z.object({
  fundId: id.nullable().optional(),
  categoryId: id.nullable().optional(),
  campaignId: id.nullable().optional(),
  softCreditPersonId: id.nullable().optional(),
});

export const newPlanInput = filing.extend({
  /** A key that the caller makes up. Repeating a request with the same key makes no second plan. */
  requestKey: id,
  payer: z.object({
    name: requiredText(LIMITS.name, 'Enter the payer’s name.'),
    email,
    phone: optionalText(LIMITS.phone),
  }),
  name: requiredText(LIMITS.name, 'Give the plan a name.'),
  purpose: purpose.default('fee'),
  totalAmountCents: positiveAmount,
  /** Due as soon as the payer opens their link. */
  downPaymentAmountCents: amountCents.default(cents(0)),
  ...CHANGES.respread.shape,
  autoCharge: z.boolean().default(true),
});
export type NewPlanInput = z.output<typeof newPlanInput>;

export const newGiftInput = newPlanInput.pick({ requestKey: true, payer: true, name: true }).extend({
  ...filing.shape,
  kind: z.enum(['one_off', 'recurring']),
  amountCents: positiveAmount,
  startDate: chosenDate,
  /** `frequency`, `intervalCount` and `endDate` apply only to a recurring gift. */
  frequency: giftFrequency.default('monthly'),
  intervalCount: intervalCount.default(1),
  endDate: chosenDate.nullable().default(null),
  /**
   * With `automatic`, we charge the gift once the donor has authorized it. With `manual`, the donor gets a link to pay.
   * With `provider`, another system collects the gift.
   */
  collection: z.enum(['automatic', 'manual', 'provider']).default('automatic'),
});
export type NewGiftInput = z.output<typeof newGiftInput>;

export const bulkInput = z.object({
  ids: z
    .array(id)
    .min(1, 'Choose at least one row.')
    .max(LIMITS.pageSize, `Choose at most ${LIMITS.pageSize} rows.`),
});
export const bulkPostponeInput = bulkInput.extend({ periods });

/** A field that is absent is left as it is, and null clears it. */
export const bulkReclassifyInput = bulkInput.extend(filing.shape);
export type BulkReclassifyInput = z.output<typeof bulkReclassifyInput>;

export const bulkResult = z.object({
  done: z.int(),
  skipped: z.array(z.object({ id, name: z.string(), reason: z.string() })),
});
export type BulkResult = z.output<typeof bulkResult>;
