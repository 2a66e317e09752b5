import type { OfflineMethod } from '../../../shared/gateways/describe-method.ts';
import type { Purpose } from '../../../shared/platform/value-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Contributions = defineTable('contributions', {
  id: column.uuid,
  orgId: column.uuid,
  personId: column.uuid,
  /** A reversal is money that a bank took back. A reinstatement undoes a reversal, or a refund that failed. */
  kind: column.oneOf<'payment' | 'refund' | 'reversal' | 'reinstatement'>(),
  originalId: nullable(column.uuid),
  amountCents: column.cents,
  /** The part that was not owed: an overpayment, or the return of one. */
  excessCents: column.cents,
  /** The part that the payer added to cover processing fees. It does not count toward what is owed. */
  coveredFeeCents: column.cents,
  currency: column.currency,
  receivedAt: column.instant,
  receivedOn: column.date,
  receiptNumber: nullable(column.integer),
  description: column.text,
  purpose: column.oneOf<Purpose>(),
  fundId: nullable(column.uuid),
  categoryId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  /** Someone who brought this gift in, and is thanked for it without having paid it. */
  softCreditPersonId: nullable(column.uuid),
  methodDescription: nullable(column.text),
  /** Set for money that staff entered. */
  offlineMethod: nullable(column.oneOf<OfflineMethod>()),
  attemptId: nullable(column.uuid),
  /**
   * `gatewayAccountId` and `gatewayPaymentId` are set for a payment that a provider took without an attempt of ours.
   */
  gatewayAccountId: nullable(column.uuid),
  gatewayPaymentId: nullable(column.text),
  paymentPlanId: nullable(column.uuid),
  /** The oldest installment that the contribution paid. Its allocations list all the installments that it paid. */
  installmentId: nullable(column.uuid),
  formSubmissionId: nullable(column.uuid),
  /** Set for a past gift that was imported from a file, and for the rows that reverse it. */
  importId: nullable(column.uuid),
  createdAt: column.instant,
});
export type Contribution = RowOf<typeof Contributions>;

export const Allocations = defineTable('contribution_allocations', {
  id: column.uuid,
  orgId: column.uuid,
  contributionId: column.uuid,
  /** Null for the down payment. */
  installmentId: nullable(column.uuid),
  amountCents: column.cents,
});
export type Allocation = RowOf<typeof Allocations>;
