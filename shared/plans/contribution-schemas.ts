import { z } from 'zod';
import { xeroState } from '../accounting/xero-schemas.ts';
import { OFFLINE_METHODS, type OfflineMethod } from '../gateways/describe-method.ts';
import { LIMITS } from '../platform/limits.ts';
import { currencyTotal, flag, sortDirection, scope, searching } from '../platform/listing-schemas.ts';
import { amountCents, currency, date, id, named, optionalText, purpose } from '../platform/value-schemas.ts';
import { giftAidStatus } from '../tax/gift-aid-schemas.ts';

export const offlineMethod = z.enum(Object.keys(OFFLINE_METHODS) as OfflineMethod[]);

const kind = z.enum(['payment', 'refund', 'reversal', 'reinstatement']);
/** A `direct` gift has neither a plan nor a form, so its `sourceId` is the id of the payment itself. */
const sourceType = z.enum(['payment_plan', 'form_submission', 'direct']);

/** `search` is a receipt number, or part of the payer's name or e-mail address. */
export const contributionFilter = searching.extend({
  ...scope.shape,
  planId: id.optional(),
  submissionId: id.optional(),
  personId: id.optional(),
  softCreditPersonId: id.optional(),
  kind: kind.optional(),
  purpose: purpose.optional(),
  sourceType: sourceType.optional(),
  coversFee: flag,
  giftAid: giftAidStatus.optional(),
  /** Payments for which no receipt has been e-mailed. */
  unreceipted: flag,
  sort: z.enum(['date', 'payer', 'receipt', 'amount']).default('date'),
  order: sortDirection.default('desc'),
});
export type ContributionFilter = z.output<typeof contributionFilter>;

export const contributionRow = z.object({
  id,
  receiptNumber: z.int().nullable(),
  kind,
  /** How much of a payment can still be refunded. */
  refundableCents: z.int(),
  /** How much of a payment was not owed, and has not been returned. */
  overpaidCents: z.int(),
  /** Negative for a refund or a reversal. */
  amountCents: z.int(),
  /** The part of the amount that the payer added to cover processing fees. */
  coveredFeeCents: z.int(),
  currency,
  receivedOn: date,
  description: z.string(),
  purpose,
  /** For example, "Visa ending in 4242". */
  methodDescription: z.string().nullable(),
  /** Set for money that staff entered, which can be reversed. */
  offlineMethod: offlineMethod.nullable(),
  personId: id,
  personName: z.string(),
  /** Someone who is recognized for the gift. The money and the receipt stay the payer's. */
  softCredit: named.nullable(),
  fundName: z.string().nullable(),
  /** Null unless this is a payment, and Gift Aid is on. */
  giftAid: giftAidStatus.nullable(),
  isExcludedFromGiftAid: z.boolean(),
  /** Null unless Xero is in use. */
  xero: xeroState.nullable(),
  sourceType,
  sourceId: id,
  installmentId: id.nullable(),
  formSubmissionId: id.nullable(),
});
export type ContributionRow = z.output<typeof contributionRow>;

export const contributionTotals = z.object({
  sums: z.array(
    currencyTotal.extend({
      inCents: z.int(),
      outCents: z.int(),
      coveredFeeCents: z.int(),
      amountCents: z.int(),
    }),
  ),
});
export type ContributionTotals = z.output<typeof contributionTotals>;

export const refundInput = z.object({
  contributionId: id,
  /** The caller generates this key. Sending the same key again never refunds twice. */
  requestKey: id,
  amountCents: amountCents.refine((amount) => amount > 0, 'Enter an amount above zero.'),
  /**
   * With `forgiven`, the plan's balance does not change. With `owed`, the amount is collected again after the plan's
   * last installment.
   */
  treatment: z.enum(['forgiven', 'owed']).default('forgiven'),
  reason: optionalText(LIMITS.shortText),
});
export type RefundInput = z.output<typeof refundInput>;

/**
 * `unknown` means that the gateway has not answered. We keep asking it automatically, and the amount stays reserved
 * meanwhile.
 */
export const refundResult = z.object({ status: z.enum(['succeeded', 'unknown']) });
export type RefundResult = z.output<typeof refundResult>;
