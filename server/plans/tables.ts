import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import type { Frequency } from '../../shared/plans/frequency.ts';
import type { InstallmentStatus, PlanKind, PlanStatus } from '../../shared/plans/statuses.ts';
import type { Purpose } from '../../shared/platform/value-schemas.ts';
import type { DeclineReason } from '../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const Plans = defineTable('payment_plans', {
  id: column.uuid,
  orgId: column.uuid,
  templateId: nullable(column.uuid),
  formId: nullable(column.uuid),
  formSubmissionId: nullable(column.uuid),
  /** Set for a plan that was imported from a file. */
  importId: nullable(column.uuid),
  personId: column.uuid,
  donorName: nullable(column.text),
  donorEmail: column.text,
  donorPhone: nullable(column.text),
  name: column.text,
  kind: column.oneOf<PlanKind>(),
  purpose: column.oneOf<Purpose>(),
  collection: column.oneOf<'automatic' | 'provider' | 'manual'>(),
  /** Whether a subscription at `gatewayProvider` charges the plan. The plan's terms then copy the subscription's. */
  isMirrored: column.boolean,
  /** What the payer of a manual plan quotes on a bank transfer. */
  bankReference: nullable(column.text),
  /** Whether the payer's bank pays by standing order, in which case the payer is not asked to pay. */
  isStandingOrder: column.boolean,
  /** For a recurring gift, this is the sum of its installments so far. */
  totalAmountCents: column.sumOfCents,
  downPaymentAmountCents: column.cents,
  /** For a recurring gift, this is the amount of each future installment. */
  installmentAmountCents: column.cents,
  installmentCount: column.integer,
  /** Net of refunds and reversals. */
  paidAmountCents: column.sumOfCents,
  forgivenAmountCents: column.sumOfCents,
  /**
   * The plan's total minus the order's total. It is above zero only when the order's total was lowered below what had
   * been paid or forgiven.
   */
  surplusCents: column.cents,
  /**
   * Whether a change of total is spread over all waiting installments in proportion, instead of starting from the last.
   */
  isDynamicShrink: column.boolean,
  /** The processing fee that the payer adds to each charge. Both are zero if they do not. */
  feeBasisPoints: column.integer,
  feeFixedCents: column.cents,
  frequency: column.oneOf<Frequency>(),
  intervalCount: column.integer,
  chargeDaysBefore: column.integer,
  /** Billing days are counted from this date. A retry or a late payment never moves it. */
  anchorDate: column.date,
  /** A recurring gift has no installment after `endDate`, and none on or after `cancelOn`. */
  endDate: nullable(column.date),
  cancelOn: nullable(column.date),
  /**
   * For a recurring gift, the latest billing day after the anchor date that was given an installment, even if that
   * installment was later moved or skipped.
   */
  latestBillingDate: nullable(column.date),
  currency: column.currency,
  fundId: nullable(column.uuid),
  categoryId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  softCreditPersonId: nullable(column.uuid),
  paymentMethodId: nullable(column.uuid),
  /** Whether the bank has said not to charge the plan's payment method again. Only the payer can clear this. */
  isMethodBarred: column.boolean,
  gatewayProvider: nullable(column.text),
  allowCard: column.boolean,
  allowAch: column.boolean,
  reminderDaysBefore: column.integer,
  maxRetryAttempts: column.integer,
  status: column.oneOf<PlanStatus>(),
  nextChargeDate: nullable(column.date),
  pausedUntil: nullable(column.date),
  isPausedByPayer: column.boolean,
  completedAt: nullable(column.instant),
  canceledAt: nullable(column.instant),
  cancelReason: nullable(column.text),
  authorizationAccepted: column.boolean,
  authorizationText: nullable(column.text),
  authorizationSchedule: nullable(column.json<ScheduledInstallment[]>()),
  authorizationAcceptedAt: nullable(column.instant),
  authorizationIp: nullable(column.text),
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Plan = RowOf<typeof Plans>;

export const Installments = defineTable('payment_plan_installments', {
  id: column.uuid,
  orgId: column.uuid,
  paymentPlanId: column.uuid,
  /** Number 0 is a down payment that is owed again. */
  installmentNumber: column.integer,
  amountCents: column.cents,
  paidAmountCents: column.cents,
  forgivenAmountCents: column.cents,
  dueDate: column.date,
  status: column.oneOf<InstallmentStatus>(),
  /** The id of the latest attempt. */
  paymentId: nullable(column.uuid),
  contributionId: nullable(column.uuid),
  /** How many automatic attempts have been stored. It is part of the idempotency key, so it is never reset. */
  attemptSequence: column.integer,
  attemptedAt: nullable(column.instant),
  paidAt: nullable(column.instant),
  failedAt: nullable(column.instant),
  /** Retries are counted from this day. */
  firstFailedOn: nullable(column.date),
  /** How many automatic attempts were declined. */
  retryCount: column.integer,
  nextRetryDate: nullable(column.date),
  lastError: nullable(column.text),
  lastDeclineReason: nullable(column.oneOf<DeclineReason>()),
  reminderSentAt: nullable(column.instant),
  payLinkSentAt: nullable(column.instant),
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Installment = RowOf<typeof Installments>;

export const Authorizations = defineTable('plan_authorizations', {
  id: column.uuid,
  orgId: column.uuid,
  paymentPlanId: column.uuid,
  text: column.text,
  schedule: column.json<ScheduledInstallment[]>(),
  ip: nullable(column.text),
  acceptedAt: column.instant,
});
export type Authorization = RowOf<typeof Authorizations>;

export const Adjustments = defineTable('plan_adjustments', {
  id: column.uuid,
  orgId: column.uuid,
  paymentPlanId: column.uuid,
  /** A `remainder` is forgiven automatically: a balance too small to charge, or one above an order's lowered total. */
  kind: column.oneOf<'scholarship' | 'write_off' | 'skip' | 'remainder'>(),
  amountCents: column.cents,
  createdAt: column.instant,
});
export type Adjustment = RowOf<typeof Adjustments>;
