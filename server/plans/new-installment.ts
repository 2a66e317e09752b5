import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import { cents } from '../../shared/platform/money.ts';
import { newId } from '../platform/ids.ts';
import type { Installment, Plan } from './tables.ts';

export function newInstallment(
  plan: Plan,
  { installmentNumber, amountCents, dueDate }: ScheduledInstallment,
  now: Date,
): Installment {
  return {
    installmentNumber,
    amountCents,
    dueDate,
    id: newId(),
    orgId: plan.orgId,
    paymentPlanId: plan.id,
    paidAmountCents: cents(0),
    forgivenAmountCents: cents(0),
    status: 'scheduled',
    paymentId: null,
    contributionId: null,
    attemptSequence: 0,
    attemptedAt: null,
    paidAt: null,
    failedAt: null,
    firstFailedOn: null,
    retryCount: 0,
    nextRetryDate: null,
    lastError: null,
    lastDeclineReason: null,
    reminderSentAt: null,
    payLinkSentAt: null,
    createdAt: now,
    updatedAt: now,
  };
}

/** The highest number among installments that have an amount: the "11" of "installment 3 of 11". */
export function lastInstallmentNumberOf(installments: Installment[]): number {
  return Math.max(
    1,
    ...installments
      .filter(({ amountCents }) => amountCents > 0)
      .map(({ installmentNumber }) => installmentNumber),
  );
}
