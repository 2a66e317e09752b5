import type { FeeRate } from '../../../shared/forms/covered-fee.ts';
import type { OrderLine } from '../../../shared/forms/order-schemas.ts';
import type { PaymentOption } from '../../../shared/forms/payment-option-schemas.ts';
import type { MethodType } from '../../../shared/gateways/describe-method.ts';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import type { RecordedAnswer } from '../../../shared/plans/submission-schemas.ts';
import type { Currency } from '../../../shared/platform/money.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';
import type { AgreedDeclaration } from '../../tax/gift-aid/checkout-declaration.ts';

/** The template's terms, copied at the moment of consent. */
export interface Purchase extends FeeRate {
  /** Null for a gift from a Giving block. */
  templateId: string | null;
  kind: PlanKind;
  name: string;
  currency: Currency;
  purpose: Purpose;
  fundId: string | null;
  categoryId: string | null;
  campaignId: string | null;
  reminderDaysBefore: number;
  maxRetryAttempts: number;
  methodTypes: MethodType[];
  isDynamicShrink: boolean;
  lines: OrderLine[];
  option: PaymentOption;
}

/** All that is needed to complete a checkout after the payer's browser has gone, even if the form changes meanwhile. */
export interface Agreement {
  formTitle: string;
  confirmationMessage: string | null;
  payer: { name: string; email: string; phone: string | null };
  answers: RecordedAnswer[];
  /** Null on a form that takes no payment. */
  purchase: Purchase | null;
  giftAid?: AgreedDeclaration | null;
  acceptedAt: string;
  ip: string | null;
}

export const Checkouts = defineTable('checkouts', {
  id: column.uuid,
  orgId: column.uuid,
  formId: column.uuid,
  checkoutKey: column.uuid,
  /**
   * A digest of the submitted input. It tells a repeat of the same request from a different request with the same
   * checkout key.
   */
  inputDigest: column.text,
  agreement: column.json<Agreement>(),
  /** Set when the checkout is complete. */
  formSubmissionId: nullable(column.uuid),
  /** The attempt that completed the checkout. Money from any other of its attempts is an overpayment. */
  attemptId: nullable(column.uuid),
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Checkout = RowOf<typeof Checkouts>;
