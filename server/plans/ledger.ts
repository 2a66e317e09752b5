import { billingDate, firstPeriodAfter } from '../../shared/cadence.ts';
import { type CalendarDate, laterOf } from '../../shared/calendar.ts';
import { type Cents, cents } from '../../shared/money.ts';
import { planMayBecome, type PlanStatus } from '../../shared/statuses.ts';
import type { Installment, Plan } from './tables.ts';

/**
 * A plan with the installments that were unpaid when it was read, oldest first. Everything here is pure: it returns
 * a new ledger, and leaves unchanged rows as the same objects, which is how `storeLedgers` knows what to write.
 */
export interface Ledger {
  plan: Plan;
  installments: Installment[];
}

export function owedOn(installment: Installment): Cents {
  return cents(installment.amountCents - installment.paidAmountCents);
}

export function balanceOf(plan: Plan): Cents {
  return cents(plan.totalAmountCents - plan.paidAmountCents);
}

/** Unpaid, and with no payment on its way. */
export function waitingInstallments({ installments }: Ledger): Installment[] {
  return installments.filter(({ status }) => status === 'scheduled' || status === 'failed');
}

export function chargeDateOf(installment: Installment): CalendarDate {
  return installment.nextRetryDate ?? installment.dueDate;
}

export function changeInstallments(
  ledger: Ledger,
  change: (installment: Installment) => Partial<Installment> | false | undefined,
): Ledger {
  const installments = ledger.installments.map((installment) => {
    const changes = change(installment);
    return changes ? { ...installment, ...changes } : installment;
  });
  return { ...ledger, installments };
}

export function changePlan(ledger: Ledger, changes: Partial<Plan>): Ledger {
  return { ...ledger, plan: { ...ledger.plan, ...changes } };
}

/** Leaves the plan as it is where the change is not allowed, as when money reaches a canceled plan. */
export function changeStatus(ledger: Ledger, status: PlanStatus, now: Date): Ledger {
  if (!planMayBecome(ledger.plan.status, status)) return ledger;
  return changePlan(ledger, { status, completedAt: status === 'completed' ? now : null });
}

export function withNextChargeDate(ledger: Ledger): Ledger {
  const [next] = ledger.plan.status === 'active' ? waitingInstallments(ledger) : [];
  const nextChargeDate = next ? chargeDateOf(next) : null;
  return nextChargeDate === ledger.plan.nextChargeDate ? ledger : changePlan(ledger, { nextChargeDate });
}

/** Puts back the installments that an attempt was holding, as they were before it. */
export function releaseInstallments(ledger: Ledger, attemptId: string): Ledger {
  return changeInstallments(
    ledger,
    ({ status, paymentId, failedAt }) =>
      status === 'processing' && paymentId === attemptId && { status: failedAt ? 'failed' : 'scheduled' },
  );
}

/**
 * Never a lump: once a payment has been taken today, installments that were missed take the next billing days, and
 * push the rest along. Nothing moves on a plan that the payer pays by hand, since nothing is charged there.
 */
export function moveMissedLater(ledger: Ledger, today: CalendarDate): Ledger {
  const waiting = waitingInstallments(ledger);
  if (ledger.plan.collection !== 'automatic' || !waiting.some(({ dueDate }) => dueDate <= today))
    return ledger;

  const firstPeriod = firstPeriodAfter(ledger.plan, today);
  return changeInstallments(ledger, (installment) => {
    const place = waiting.indexOf(installment);
    if (place < 0) return false;
    const dueDate = laterOf(installment.dueDate, billingDate(ledger.plan, firstPeriod + place));
    return dueDate !== installment.dueDate && { dueDate, nextRetryDate: null, reminderSentAt: null };
  });
}
