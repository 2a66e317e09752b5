import { z } from 'zod';
import { scheduledInstallment } from '../forms/payment-option-schemas.ts';
import { publicOrg } from '../orgs/org-schemas.ts';
import { planChange } from '../payments/plan-change-schemas.ts';
import { contributionRow } from '../plans/contribution-schemas.ts';
import { PLAN_KINDS, PLAN_STATUSES } from '../plans/statuses.ts';
import { LIMITS } from '../platform/limits.ts';
import {
  amountCents,
  currency,
  date,
  email,
  id,
  optionalText,
  sumOfCents,
  text,
} from '../platform/value-schemas.ts';
import { ownGiftAid } from '../tax/gift-aid-schemas.ts';
import { receiptPolicy, statementYear } from '../tax/statement-schemas.ts';
import { gatewayClient, linkToken, paymentToken, unfinishedResults } from './checkout-schemas.ts';
import { PAYER_CHANGES } from './payer-changes.ts';

export const portalRef = z.object({ orgSlug: text(LIMITS.name) });
export const portalLinkRequest = portalRef.extend({ email });
export type PortalLinkRequest = z.output<typeof portalLinkRequest>;

const portalPlan = z.object({
  id,
  name: z.string(),
  kind: z.enum(PLAN_KINDS),
  status: z.enum(PLAN_STATUSES),
  isAutomatic: z.boolean(),
  currency,
  totalAmountCents: sumOfCents,
  paidAmountCents: sumOfCents,
  forgivenAmountCents: sumOfCents,
  remainingAmountCents: sumOfCents,
  /** For a recurring gift, this is the amount of each installment. */
  installmentAmountCents: amountCents,
  repeats: scheduledInstallment.shape.repeats,
  pausedUntil: date.nullable(),
  cancelOn: date.nullable(),
  /** What is due and has not been paid. */
  overdueCents: sumOfCents,
  /** What is being charged at this moment, or is on its way from a bank account. */
  inFlightCents: sumOfCents,
  /** When a declined payment is tried again. */
  retryDate: date.nullable(),
  needsAuthorization: z.boolean(),
  methodDescription: z.string().nullable(),
  /** The reference that the payer quotes on a bank transfer. */
  bankReference: z.string().nullable(),
  isStandingOrder: z.boolean(),
  /** The charges that are still to come, each dated the day on which it is charged. */
  schedule: z.array(scheduledInstallment),
  /** Newest first. */
  history: z.array(z.object({ id, at: z.date(), text: z.string() })),
  changes: z.array(z.enum(PAYER_CHANGES)),
  /** Set while a provider's subscription charges the gift and the payer can change how it is paid. */
  mirror: z.object({ takesCard: z.boolean() }).nullable(),
  /** The token for the `payLink` procedures. Null if the plan cannot be paid from the portal. */
  payToken: z.string().nullable(),
});
export type PortalPlan = z.output<typeof portalPlan>;

const portalMethod = z.object({
  id,
  description: z.string(),
  expMonth: z.int().nullable(),
  expYear: z.int().nullable(),
  /** The names of the plans that still use the method, and so keep it from being removed. */
  neededBy: z.array(z.string()),
});
export type PortalMethod = z.output<typeof portalMethod>;

export const portalView = z.object({
  org: publicOrg,
  timeZone: z.string(),
  today: date,
  currency,
  name: z.string(),
  email: z.string(),
  plans: z.array(portalPlan),
  giftAid: ownGiftAid.nullable(),
  /** Null unless the payer has a recurring gift or a gift in installments. */
  receiptPolicy: receiptPolicy.nullable(),
  statementYears: z.array(statementYear),
  /** Newest first. Only a payment has a receipt. */
  contributions: z.array(
    contributionRow.pick({
      id: true,
      kind: true,
      receiptNumber: true,
      receivedOn: true,
      description: true,
      amountCents: true,
      currency: true,
    }),
  ),
  methods: z.array(portalMethod),
  gateway: gatewayClient.nullable(),
});
export type PortalView = z.output<typeof portalView>;

export const ownChange = linkToken.extend({ planId: id, change: planChange });
export type OwnChange = z.output<typeof ownChange>;

export const ownChangePreview = z.object({
  previewId: z.string(),
  /** What will happen, in sentences. */
  effects: z.array(z.string()),
  schedule: z.array(scheduledInstallment),
  /** Set where the change charges more or sooner, and so must be authorized. */
  authorizationText: z.string().nullable(),
});
export type OwnChangePreview = z.output<typeof ownChangePreview>;

export const ownChangeRequest = ownChange.extend({
  previewId: z.string().max(LIMITS.name),
  /** The caller generates this key. Sending the same key again never changes the plan twice. */
  requestKey: id,
  reason: optionalText(LIMITS.shortText),
  authorizationAccepted: z.boolean().default(false),
});
export type OwnChangeRequest = z.output<typeof ownChangeRequest>;

/** With `planId`, the card also becomes the one that this gift's subscription charges. */
export const newMethod = linkToken.extend({ paymentToken, planId: id.optional() });
export type NewMethod = z.output<typeof newMethod>;

export const newMethodResult = z.discriminatedUnion('status', [
  ...unfinishedResults,
  z.object({ status: z.literal('completed') }),
]);
export type NewMethodResult = z.output<typeof newMethodResult>;

export const methodRef = linkToken.extend({ methodId: id });
export type MethodRef = z.output<typeof methodRef>;
