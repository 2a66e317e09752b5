// How refunds and reversals change a plan. These functions need a ledger with all of its installments.
import { billingDate, firstPeriodAfter } from '../../shared/plans/cadence.ts';
import { type CalendarDate, laterOf } from '../../shared/platform/calendar.ts';
import { type Cents, cents, sumCents } from '../../shared/platform/money.ts';
import type { AllocatedAmount } from './allocate-payment.ts';
import { changeInstallments, changePlan, dueDateChargedOn, type Ledger } from './ledger.ts';
import { newInstallment } from './new-installment.ts';
import type { Installment } from './tables.ts';

export const DOWN_PAYMENT_NUMBER = 0;

/** The total allocated to one installment, or to the down payment if `installmentId` is null. */
export function allocatedTo(allocations: AllocatedAmount[], installmentId: string | null): Cents {
  return sumCents(allocations.filter((allocation) => allocation.installmentId === installmentId));
}

/**
 * Moves the allocated amounts from paid to forgiven, so the balance does not change. Negative allocations move them
 * back.
 */
export function turnPaidIntoForgiven(ledger: Ledger, allocations: AllocatedAmount[]): Ledger {
  const moved = (
    row: { paidAmountCents: Cents; forgivenAmountCents: Cents },
    amount: number,
  ): typeof row => ({
    paidAmountCents: cents(row.paidAmountCents - amount),
    forgivenAmountCents: cents(row.forgivenAmountCents + amount),
  });
  const forgiven = changeInstallments(
    ledger,
    (each) => allocatedTo(allocations, each.id) !== 0 && moved(each, allocatedTo(allocations, each.id)),
  );
  return changePlan(forgiven, moved(ledger.plan, sumCents(allocations)));
}

/** The first billing day after everything that is already scheduled. */
export function billingDayAfterSchedule({ plan, installments }: Ledger, today: CalendarDate): CalendarDate {
  const last = installments
    .filter(({ amountCents }) => amountCents > 0)
    .map(({ dueDate }) => dueDate)
    .reduce(laterOf, dueDateChargedOn(plan, today));
  return billingDate(plan, firstPeriodAfter(plan, last));
}

/**
 * Makes the allocated amounts owed again. `reopened` is applied to each installment that had been paid or skipped, and
 * to one that is newly created for the down payment.
 */
export function oweAgain(
  ledger: Ledger,
  allocations: AllocatedAmount[],
  reopened: Partial<Installment>,
  when: { today: CalendarDate; now: Date },
): Ledger {
  const downPaymentCents = allocatedTo(allocations, null);
  const owing = downPaymentCents > 0 ? oweDownPayment(ledger, downPaymentCents, when) : ledger;
  const fresh = {
    paidAt: null,
    contributionId: null,
    failedAt: null,
    firstFailedOn: null,
    retryCount: 0,
    reminderSentAt: null,
    payLinkSentAt: null,
  };

  const changed = changeInstallments(owing, (each) => {
    const amount = allocatedTo(allocations, each.id);
    const isDownPayment = each.installmentNumber === DOWN_PAYMENT_NUMBER && downPaymentCents > 0;
    if (amount === 0 && !isDownPayment) return false;
    const isNew = !ledger.installments.some(({ id }) => id === each.id);
    const paidAmountCents = cents(each.paidAmountCents - amount);
    return each.status === 'paid' || each.status === 'skipped' || isNew
      ? { paidAmountCents, status: 'scheduled', ...fresh, ...reopened }
      : { paidAmountCents };
  });
  return changePlan(changed, { paidAmountCents: cents(ledger.plan.paidAmountCents - sumCents(allocations)) });
}

/**
 * Adds an amount to the installment for the down payment, and creates that installment if needed. A down payment has no
 * installment until some of it is owed.
 */
export function oweDownPayment(
  ledger: Ledger,
  amountCents: Cents,
  { today, now }: { today: CalendarDate; now: Date },
): Ledger {
  const existing = ledger.installments.find(
    ({ installmentNumber }) => installmentNumber === DOWN_PAYMENT_NUMBER,
  );
  if (existing)
    return changeInstallments(
      ledger,
      (each) => each === existing && { amountCents: cents(each.amountCents + amountCents) },
    );
  const owed = newInstallment(
    ledger.plan,
    { installmentNumber: DOWN_PAYMENT_NUMBER, amountCents, dueDate: today },
    now,
  );
  return { ...ledger, installments: [owed, ...ledger.installments] };
}

export function isAllocatedTo(
  allocations: AllocatedAmount[],
  { id, installmentNumber }: Installment,
): boolean {
  return allocations.some(
    ({ installmentId }) =>
      installmentId === id || (installmentId === null && installmentNumber === DOWN_PAYMENT_NUMBER),
  );
}
