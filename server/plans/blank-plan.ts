import { NO_FEE } from '../../shared/forms/covered-fee.ts';
import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import { cents } from '../../shared/platform/money.ts';
import { newId } from '../platform/ids.ts';
import type { Plan } from './tables.ts';

/** The fields that have no default, which the caller must supply. */
type RequiredField =
  | 'personId'
  | 'donorName'
  | 'donorEmail'
  | 'donorPhone'
  | 'name'
  | 'purpose'
  | 'collection'
  | 'status'
  | 'totalAmountCents'
  | 'downPaymentAmountCents'
  | 'frequency'
  | 'intervalCount'
  | 'anchorDate'
  | 'currency'
  | 'fundId'
  | 'categoryId'
  | 'campaignId'
  | 'reminderDaysBefore'
  | 'maxRetryAttempts'
  | 'authorizationText';

/** The defaults for a new plan: it comes from no form, and nothing is paid or authorized. */
export function blankPlan(
  orgId: string,
  schedule: ScheduledInstallment[],
  now: Date,
): Omit<Plan, RequiredField> {
  return {
    id: newId(),
    orgId,
    templateId: null,
    formId: null,
    formSubmissionId: null,
    importId: null,
    kind: 'installments',
    installmentAmountCents: schedule[0]?.amountCents ?? cents(0),
    installmentCount: schedule.length,
    paidAmountCents: cents(0),
    forgivenAmountCents: cents(0),
    endDate: null,
    cancelOn: null,
    latestBillingDate: null,
    isPausedByPayer: false,
    softCreditPersonId: null,
    surplusCents: cents(0),
    isDynamicShrink: true,
    ...NO_FEE,
    chargeDaysBefore: 0,
    paymentMethodId: null,
    isMethodBarred: false,
    isMirrored: false,
    bankReference: null,
    isStandingOrder: false,
    gatewayProvider: 'stripe',
    allowCard: true,
    allowAch: true,
    nextChargeDate: null,
    pausedUntil: null,
    completedAt: null,
    canceledAt: null,
    cancelReason: null,
    authorizationAccepted: false,
    authorizationSchedule: null,
    authorizationAcceptedAt: null,
    authorizationIp: null,
    createdAt: now,
    updatedAt: now,
  };
}
