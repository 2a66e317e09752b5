import type { ScheduledInstallment } from '../../shared/build-schedule.ts';
import { cents } from '../../shared/money.ts';
import { newId } from '../platform/ids.ts';
import type { Installment, Plan } from './tables.ts';

export function newInstallment(plan: Plan, scheduled: ScheduledInstallment, now: Date): Installment {
  return {
    ...scheduled,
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
