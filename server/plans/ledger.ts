import { withFee } from '../../shared/forms/covered-fee.ts';
import type { ScheduledInstallment } from '../../shared/plans/build-schedule.ts';
import type { Repetition } from '../../shared/plans/frequency.ts';
import { planMayBecome, type PlanStatus } from '../../shared/plans/statuses.ts';
import { addDays, type CalendarDate } from '../../shared/platform/calendar.ts';
import { type Cents, cents } from '../../shared/platform/money.ts';
import type { Installment, Plan } from './tables.ts';

/**
 * A plan in memory, with either all its installments or those that were unpaid when it was read. The functions in this
 * file are pure. They return a new ledger in which unchanged rows are the same objects, which is how `storeLedgers`
 * knows what to write.
 */
export interface Ledger {
  plan: Plan;
  installments: Installment[];
}

export function owedOn(installment: Installment): Cents {
  return cents(installment.amountCents - installment.paidAmountCents - installment.forgivenAmountCents);
}

export function owedOnAll(installments: Installment[]): Cents {
  return cents(installments.reduce((sum, each) => sum + owedOn(each), 0));
}

export function balanceOf(plan: Plan): Cents {
  return cents(plan.totalAmountCents - plan.paidAmountCents - plan.forgivenAmountCents);
}

/** What the order costs, which is less than the plan's total if it was lowered below what was paid or forgiven. */
export function orderTotalOf(plan: Plan): Cents {
  return cents(plan.totalAmountCents - plan.surplusCents);
}

export function overpaidOn(plan: Plan): Cents {
  return cents(Math.max(0, plan.paidAmountCents - orderTotalOf(plan)));
}

/** The installments that are unpaid and have no payment in progress, earliest due date first. */
export function waitingInstallments({ installments }: Ledger): Installment[] {
  return oldestFirst(installments.filter(({ status }) => status === 'scheduled' || status === 'failed'));
}

export function oldestFirst(installments: Installment[]): Installment[] {
  return installments.toSorted(
    (a, b) => a.dueDate.localeCompare(b.dueDate) || a.installmentNumber - b.installmentNumber,
  );
}

/**
 * The charges that are still to come. Each line's `dueDate` is the day of the charge, which is earlier than the
 * installment's due date on a plan that charges early.
 */
export function scheduleOf(ledger: Ledger): ScheduledInstallment[] {
  const { plan } = ledger;
  return waitingInstallments(ledger).map((each, place, all) => ({
    ...scheduleLineOf(plan, each),
    ...(plan.kind === 'recurring' && place === all.length - 1 && { repeats: repetitionOf(plan) }),
  }));
}

/**
 * How a recurring gift repeats. It stops on its end date or on the day before it is to be canceled, whichever is
 * sooner.
 */
export function repetitionOf({ frequency, intervalCount, endDate, cancelOn }: Plan): Repetition {
  const lastDays = [endDate, cancelOn && addDays(cancelOn, -1)].filter((day) => day !== null);
  return { frequency, intervalCount, endDate: lastDays.sort()[0] ?? null };
}

/** An installment as a schedule shows it: what is still owed, any covered fee, and the day of the first charge. */
export function scheduleLineOf(plan: Plan, installment: Installment): ScheduledInstallment {
  const { installmentNumber } = installment;
  return withFee(
    { installmentNumber, dueDate: firstChargeDateOf(plan, installment), amountCents: owedOn(installment) },
    plan,
  );
}

/** The due date of an installment that is charged on `day`. It is later than `day` on a plan that charges early. */
export function dueDateChargedOn({ chargeDaysBefore }: Plan, day: CalendarDate): CalendarDate {
  return chargeDaysBefore === 0 ? day : addDays(day, chargeDaysBefore);
}

export function firstChargeDateOf({ chargeDaysBefore }: Plan, { dueDate }: Installment): CalendarDate {
  return chargeDaysBefore === 0 ? dueDate : addDays(dueDate, -chargeDaysBefore);
}

export function installmentsHeldBy({ installments }: Ledger, attemptId: string): Installment[] {
  return installments.filter(({ status, paymentId }) => status === 'processing' && paymentId === attemptId);
}

export function chargeDateOf(plan: Plan, installment: Installment): CalendarDate {
  return installment.nextRetryDate ?? firstChargeDateOf(plan, installment);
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

/** Returns the ledger unchanged if the status change is not allowed, as when a payment reaches a canceled plan. */
export function changeStatus(ledger: Ledger, status: PlanStatus, now: Date): Ledger {
  if (!planMayBecome(ledger.plan.status, status)) return ledger;
  return changePlan(ledger, {
    status,
    pausedUntil: null,
    isPausedByPayer: false,
    completedAt: status === 'completed' ? now : null,
    canceledAt: status === 'canceled' ? now : null,
  });
}

/** Whether the donor can switch this gift from a provider's subscription to being charged by us. */
export function canSwitchToOwnCharging({ isMirrored, status }: Plan): boolean {
  return isMirrored && (status === 'active' || status === 'failed');
}

/** An automatic plan needs an authorization and a usable payment method. Other plans need neither. */
export function canCollect(plan: Plan): boolean {
  return (
    plan.collection !== 'automatic' ||
    (plan.authorizationAccepted && plan.paymentMethodId !== null && !plan.isMethodBarred)
  );
}

/**
 * The changes that move an installment to a new due date. It gets a new reminder, and any retry for the old date is
 * dropped.
 */
export function rescheduledTo(dueDate: CalendarDate): Partial<Installment> {
  return {
    dueDate,
    status: 'scheduled',
    failedAt: null,
    firstFailedOn: null,
    nextRetryDate: null,
    reminderSentAt: null,
    payLinkSentAt: null,
  };
}

/**
 * Cancels the waiting installments of a canceled plan. They may date from before the cancellation, or be owed again
 * after a late decline, a refund or a reversal.
 */
export function withoutWaitingIfCanceled(ledger: Ledger): Ledger {
  const waiting = ledger.plan.status === 'canceled' ? waitingInstallments(ledger) : [];
  return changeInstallments(
    ledger,
    (each) => waiting.includes(each) && { status: 'canceled', nextRetryDate: null },
  );
}

export function withNextChargeDate(ledger: Ledger): Ledger {
  const [next] = ledger.plan.status === 'active' ? waitingInstallments(ledger) : [];
  const nextChargeDate = next ? chargeDateOf(ledger.plan, next) : null;
  return nextChargeDate === ledger.plan.nextChargeDate ? ledger : changePlan(ledger, { nextChargeDate });
}

/** Returns the installments that an attempt was holding to the status that they had before the attempt. */
export function releaseInstallments(ledger: Ledger, attemptId: string): Ledger {
  return changeInstallments(
    ledger,
    ({ status, paymentId, failedAt }) =>
      status === 'processing' && paymentId === attemptId && { status: failedAt ? 'failed' : 'scheduled' },
  );
}
