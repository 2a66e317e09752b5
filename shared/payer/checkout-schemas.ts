import { z } from 'zod';
import { answerValue, contentBlocks, givingBlock, paymentBlock } from '../forms/form-schemas.ts';
import { choices, orderLine, pricing } from '../forms/order-schemas.ts';
import {
  fullOption,
  paymentOption,
  planOption,
  scheduledInstallment,
} from '../forms/payment-option-schemas.ts';
import { startChoice } from '../forms/template-schemas.ts';
import { METHOD_TYPES } from '../gateways/describe-method.ts';
import { publicOrg } from '../orgs/org-schemas.ts';
import { PLAN_KINDS, PLAN_STATUSES } from '../plans/statuses.ts';
import { LIMITS } from '../platform/limits.ts';
import {
  amountCents,
  currency,
  date,
  email,
  id,
  named,
  sumOfCents,
  text,
} from '../platform/value-schemas.ts';
import { donorDeclaration } from '../tax/gift-aid-schemas.ts';

/** What the browser needs to show the provider's card fields. A null `scriptUrl` means the provider's own script. */
export const gatewayClient = z.object({
  provider: z.string(),
  publishableKey: z.string(),
  scriptUrl: z.string().nullable(),
});
export type GatewayClient = z.output<typeof gatewayClient>;

/** The ways in which a payer's page lets them enter a new payment method. */
const waysToPay = z.object({
  gateway: gatewayClient.nullable(),
  directDebit: z.boolean().optional(),
  /** Set with `directDebit`: the name of the provider on whose page the Direct Debit is set up. */
  hostedBy: z.string().optional(),
});
export type WaysToPay = z.output<typeof waysToPay>;

/**
 * `quoteId` is a digest of everything that the payer was shown. The server charges only if an option still has the same
 * digest.
 */
const quoted = { quoteId: z.string() };

const methodTypes = z.array(z.enum(METHOD_TYPES));

const savedMethods = z.array(z.object({ id, type: z.enum(METHOD_TYPES), description: z.string() }));

const offered = {
  ...quoted,
  /** Null for a gift. */
  templateId: z.string().nullable(),
  title: z.string(),
  description: z.string().nullable(),
  methodTypes,
  startChoice,
  /**
   * The total of this option's processing fees, whether or not the payer has chosen to cover them. Null if the payer
   * cannot cover them.
   */
  feesIfCoveredCents: z.int().nullable(),
};

export const offer = z.object({
  /** The first template's payment method types. Each option also has its own. */
  methodTypes,
  name: z.string(),
  description: z.string().nullable(),
  currency,
  pricing,
  /**
   * Whether some plan is only for certain people. Such a plan appears once the payer has verified their e-mail address.
   */
  hasRestrictedPlans: z.boolean(),
  /** Empty until the payer has verified their e-mail address. */
  savedMethods,
  /** Empty until the order has a total. */
  options: z.array(z.discriminatedUnion('kind', [fullOption.extend(offered), planOption.extend(offered)])),
});
export type Offer = z.output<typeof offer>;

export const formSlugs = z.object({ orgSlug: text(LIMITS.name), formSlug: text(LIMITS.name) });
export type FormSlugs = z.output<typeof formSlugs>;

export const codeRequest = formSlugs.extend({ email });
export type CodeRequest = z.output<typeof codeRequest>;

/** `ticket` is what `checkout.sendCode` returned. */
export const codeAnswer = codeRequest.extend({ ticket: text(LIMITS.shortText), code: text(LIMITS.name) });
export type CodeAnswer = z.output<typeof codeAnswer>;

export const quoteRequest = formSlugs.extend({
  choices: choices.prefault({}),
  /** From `checkout.verifyCode`. */
  emailProof: text(LIMITS.shortText * 2).optional(),
});
export type QuoteRequest = z.output<typeof quoteRequest>;

export const publicForm = z.object({
  org: publicOrg,
  title: z.string(),
  /** A closed form has no blocks. */
  isOpen: z.boolean(),
  description: z.string().nullable(),
  askForPhone: z.boolean(),
  /**
   * A Gift Aid declaration can be made with any option of a Giving block, and with the options of the templates in
   * `templateIds`.
   */
  giftAid: z.object({ charityName: z.string(), templateIds: z.array(z.string()) }).nullable(),
  blocks: z.array(
    z.discriminatedUnion('type', [
      ...contentBlocks,
      paymentBlock.extend({ offer }),
      givingBlock.extend({ offer, funds: z.array(named), today: date }),
    ]),
  ),
  ...waysToPay.shape,
});
export type PublicForm = z.output<typeof publicForm>;

/** The provider's token for the card that was entered. */
export const paymentToken = z
  .string()
  .regex(/^\w{1,255}$/, 'The card details did not come through. Enter them again.');

/** Asks to set up a Direct Debit on the result's `hostedPage`. `paymentToken` must then be a new random string. */
const directDebit = z.boolean().optional();

/** The solution to a `challenge` result. */
const proof = z.string().max(4096).optional();

/** A bank debit takes days. With a `verificationUrl`, the payer must first confirm microdeposits there. */
const pendingDebit = z
  .object({
    verificationUrl: z.string().nullable(),
    isDirectDebit: z.boolean().optional(),
    /** Set with `isDirectDebit`: the name of the provider. */
    collectedBy: z.string().optional(),
  })
  .nullable();
export type PendingDebit = z.output<typeof pendingDebit>;

/** The browser generates this key once for each visit. Sending the same key again never pays twice. */
export const checkoutKey = z.object({ checkoutKey: id });

export const checkoutInput = z.object({
  ...quoteRequest.shape,
  ...checkoutKey.shape,
  payer: z.object({
    name: text(LIMITS.name),
    email: text(LIMITS.email),
    phone: text(LIMITS.phone).default(''),
  }),
  answers: z
    .record(id, answerValue)
    .refine((all) => Object.keys(all).length <= LIMITS.blocksPerForm, 'There are too many answers.')
    .default({}),
  quoteId: text(LIMITS.name).nullable().default(null),
  giftAid: donorDeclaration.optional(),
  authorizationAccepted: z.boolean().default(false),
  paymentToken: paymentToken.nullable().default(null),
  /** Pays with one of the offer's `savedMethods`. `paymentToken` must then be a new random string. */
  savedMethodId: id.optional(),
  directDebit,
  proof,
});
export type CheckoutInput = z.output<typeof checkoutInput>;

const confirmation = z.object({
  org: publicOrg,
  formTitle: z.string(),
  message: z.string().nullable(),
  payerEmail: z.string(),
  payment: z
    .object({
      name: z.string(),
      currency,
      option: paymentOption,
      /** Whether the payment was made through a Giving block. */
      isGift: z.boolean(),
      lines: z.array(orderLine),
      pendingDebit,
      receiptNumber: z.int().nullable(),
      methodDescription: z.string().nullable(),
    })
    .nullable(),
});
export type Confirmation = z.output<typeof confirmation>;

/** The results of a payment that has not completed. */
export const unfinishedResults = [
  /**
   * If `hostedPage` is set, the payer must go to that page. Its URL is returned only once, and is null in later
   * responses.
   */
  z.object({
    status: z.literal('requires_action'),
    clientSecret: z.string(),
    hostedPage: z.object({ url: z.string().nullable() }).optional(),
  }),
  /** Nothing was charged, and the payer may try again. */
  z.object({ status: z.literal('declined'), message: z.string() }),
  /** The outcome is not known yet. Ask again; do not pay again. */
  z.object({ status: z.literal('processing') }),
  /** What the page showed is out of date. Nothing was charged. */
  z.object({ status: z.literal('changed') }),
  /**
   * Many cards have been declined here lately. Solve this ALTCHA challenge, and send the same request again with
   * `proof`.
   */
  z.object({ status: z.literal('challenge'), challenge: z.string() }),
] as const;
export type UnfinishedPayment = z.output<(typeof unfinishedResults)[number]>;

export const checkoutResult = z.discriminatedUnion('status', [
  ...unfinishedResults,
  z.object({ status: z.literal('completed'), confirmation }),
]);
export type CheckoutResult = z.output<typeof checkoutResult>;

export const linkToken = z.object({ token: z.string().max(LIMITS.shortText) });

/** From the portal, the payer can also name an amount to pay ahead. */
const extra = { extraCents: amountCents.optional() };
export const linkRequest = linkToken.extend(extra);
export type LinkRequest = z.output<typeof linkRequest>;

const payment = scheduledInstallment;

/** One thing that the holder of a pay link can do. A choice with nothing to pay only replaces the payment method. */
const linkChoice = z.object({
  ...quoted,
  /**
   * In order: pay the oldest due installment, pay all due installments, only save a new payment method, pay the whole
   * balance, or pay an extra amount ahead.
   */
  kind: z.enum(['oldest', 'all_due', 'method', 'payoff', 'extra']),
  /** Whether the method that is used becomes the plan's. */
  savesMethod: z.boolean(),
  /** The whole charge, including `feeCents`. */
  amountCents,
  feeCents: amountCents,
  pays: z.array(payment),
  /** The payments that remain after this choice. */
  thenOwes: z.array(payment),
});
export type LinkChoice = z.output<typeof linkChoice>;

export const linkView = z.discriminatedUnion('state', [
  z.object({ state: z.literal('expired'), org: publicOrg }),
  z.object({
    state: z.literal('open'),
    org: publicOrg,
    planName: z.string(),
    planKind: z.enum(PLAN_KINDS),
    planStatus: z.enum(PLAN_STATUSES),
    pausedUntil: date.nullable(),
    currency,
    totalAmountCents: sumOfCents,
    paidAmountCents: sumOfCents,
    forgivenAmountCents: sumOfCents,
    /** Whether the card that is entered becomes the plan's card. */
    savesMethod: z.boolean(),
    methodDescription: z.string().nullable(),
    methodTypes,
    /** The bank wants the payer to confirm the last charge, and this link may do that with the saved card. */
    canConfirm: z.boolean(),
    /** Empty unless the link came from the portal. */
    savedMethods,
    /** Why `extraCents` cannot be paid. */
    extraProblem: z.string().nullable(),
    /** Set when the payer must accept the plan's authorization, for the first time or again. */
    authorizationText: z.string().nullable(),
    pendingDebit,
    /** Whether a payment is in progress. `choices` is empty until that payment ends. */
    isProcessing: z.boolean(),
    nextPayment: payment.nullable(),
    choices: z.array(linkChoice),
    ...waysToPay.shape,
  }),
]);
export type LinkView = z.output<typeof linkView>;

export const linkPaymentRef = linkToken.extend({ paymentToken });
export type LinkPaymentRef = z.output<typeof linkPaymentRef>;

export const linkPaymentInput = linkPaymentRef.extend({
  quoteId: text(LIMITS.name),
  /** Pays with the plan's saved card. `paymentToken` must then be a new random string. */
  useSavedMethod: z.boolean().default(false),
  /** Pays with one of the view's `savedMethods`. `paymentToken` must then be a new random string. */
  savedMethodId: id.optional(),
  directDebit,
  ...extra,
  authorizationAccepted: z.boolean().default(false),
  proof,
});
export type LinkPaymentInput = z.output<typeof linkPaymentInput>;

export const linkPaymentResult = z.discriminatedUnion('status', [
  ...unfinishedResults,
  z.object({
    status: z.literal('completed'),
    paidCents: amountCents,
    receiptNumber: z.int().nullable(),
    pendingDebit,
  }),
]);
export type LinkPaymentResult = z.output<typeof linkPaymentResult>;
