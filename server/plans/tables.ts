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
  /** Set for a plan that was brought in from a file. */
  importId: nullable(column.uuid),
  personId: column.uuid,
  donorName: nullable(column.text),
  donorEmail: column.text,
  donorPhone: nullable(column.text),
  name: column.text,
  kind: column.oneOf<PlanKind>(),
  purpose: column.oneOf<Purpose>(),
  collection: column.oneOf<'automatic' | 'provider' | 'manual'>(),
  /** A subscription at `gatewayProvider` charges it, and its terms are that subscription's. */
  isMirrored: column.boolean,
  /** What the payer of a manual plan quotes on a bank transfer. */
  bankReference: nullable(column.text),
  /** Their bank pays by itself, so they are not asked to. */
  isStandingOrder: column.boolean,
  /** Of a recurring gift, the sum of its installments so far. */
  totalAmountCents: column.sumOfCents,
  downPaymentAmountCents: column.cents,
  /** Of a recurring gift, the amount of each one from now on. */
  installmentAmountCents: column.cents,
  installmentCount: column.integer,
  /** Net of refunds and reversals. */
  paidAmountCents: column.sumOfCents,
  forgivenAmountCents: column.sumOfCents,
  /** How far the order's total has been lowered below what was paid or forgiven, and so below this plan's. */
  surplusCents: column.cents,
  isDynamicShrink: column.boolean,
  /** The processing fee that the payer adds to each charge. Both are zero if they do not. */
  feeBasisPoints: column.integer,
  feeFixedCents: column.cents,
  frequency: column.oneOf<Frequency>(),
  intervalCount: column.integer,
  chargeDaysBefore: column.integer,
  /** Billing days are counted from here. A retry or a late payment never moves it. */
  anchorDate: column.date,
  /** A recurring gift has no installment after this day, and none from the day on which it is canceled. */
  endDate: nullable(column.date),
  cancelOn: nullable(column.date),
  /** Of a recurring gift, the last billing day after its anchor that has had an installment, whatever became of that. */
  latestBillingDate: nullable(column.date),
  currency: column.currency,
  fundId: nullable(column.uuid),
  categoryId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  softCreditPersonId: nullable(column.uuid),
  paymentMethodId: nullable(column.uuid),
  /** The bank has said not to try that method again. Only the payer can lift this. */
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
  /** 0 is a down payment that has come to be owed again. */
  installmentNumber: column.integer,
  amountCents: column.cents,
  paidAmountCents: column.cents,
  forgivenAmountCents: column.cents,
  dueDate: column.date,
  status: column.oneOf<InstallmentStatus>(),
  /** The latest attempt. */
  paymentId: nullable(column.uuid),
  contributionId: nullable(column.uuid),
  /** How many automatic attempts were written. Part of the idempotency key, so it is never reset. */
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
  /** A `remainder` is what was left of an installment that became too small to charge. */
  kind: column.oneOf<'scholarship' | 'write_off' | 'skip' | 'remainder'>(),
  amountCents: column.cents,
  createdAt: column.instant,
});
export type Adjustment = RowOf<typeof Adjustments>;
