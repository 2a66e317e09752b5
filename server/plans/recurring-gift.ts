import { billingDate, firstPeriodAfter } from '../../shared/plans/cadence.ts';
import { type CalendarDate, laterOf } from '../../shared/platform/calendar.ts';
import { cents, type Cents, sumCents } from '../../shared/platform/money.ts';
import {
  changeInstallments,
  changePlan,
  rescheduledTo,
  type Ledger,
  owedOn,
  repetitionOf,
  waitingInstallments,
} from './ledger.ts';
import { newInstallment } from './new-installment.ts';
import type { Installment, Plan } from './tables.ts';

// A recurring gift's installments are created one at a time, and its total is the sum of those that exist. The
// functions in this file are pure.

export function isPastEnd(plan: Plan, date: CalendarDate): boolean {
  return date > (repetitionOf(plan).endDate ?? date);
}

/**
 * The first billing day after `day` that has never had an installment. A billing day whose installment was brought
 * forward or skipped does not get another.
 */
function unusedBillingDayAfter(plan: Plan, day: CalendarDate): CalendarDate {
  return billingDate(plan, firstPeriodAfter(plan, laterOf(day, plan.latestBillingDate ?? plan.anchorDate)));
}

/**
 * Sets the amount owed on each of these installments, and adjusts the plan's total. An installment set to owe nothing
 * is marked as skipped.
 */
export function setAmountOwed(ledger: Ledger, installments: Installment[], owedCents: number): Ledger {
  const resized = changeInstallments(ledger, (each) => {
    if (!installments.includes(each)) return false;
    const amountCents = cents(each.paidAmountCents + each.forgivenAmountCents + owedCents);
    return owedCents > 0 ? { amountCents } : { amountCents, status: 'skipped', nextRetryDate: null };
  });
  const differenceCents = sumCents(resized.installments) - sumCents(ledger.installments);
  return changePlan(resized, { totalAmountCents: cents(ledger.plan.totalAmountCents + differenceCents) });
}

/**
 * Adds a recurring gift's next installment if none is waiting. A gift that is paid by hand gets its next installment
 * even while earlier ones are overdue.
 */
export function withNextGift(ledger: Ledger, today: CalendarDate): Ledger {
  const { plan, installments } = ledger;
  if (plan.kind !== 'recurring' || plan.status === 'canceled' || plan.status === 'completed') return ledger;
  if (waitingInstallments(ledger).some(({ dueDate }) => plan.collection !== 'manual' || dueDate > today))
    return ledger;

  const latest = installments.map(({ dueDate }) => dueDate).reduce(laterOf, today);
  const dueDate = unusedBillingDayAfter(plan, latest);
  if (isPastEnd(plan, dueDate)) return ledger;
  const { installmentAmountCents: amountCents } = plan;
  const installmentNumber = plan.installmentCount + 1;
  return changePlan(
    {
      plan,
      installments: [
        ...installments,
        newInstallment(plan, { installmentNumber, amountCents, dueDate }, plan.updatedAt),
      ],
    },
    {
      latestBillingDate: dueDate,
      installmentCount: installmentNumber,
      totalAmountCents: cents(plan.totalAmountCents + amountCents),
    },
  );
}

/** Adds an installment for a day that the plan's own schedule did not choose. */
export function withOffScheduleGift(
  { plan, installments }: Ledger,
  amountCents: Cents,
  dueDate: CalendarDate,
): Ledger {
  const installmentNumber = plan.installmentCount + 1;
  const gift = newInstallment(plan, { installmentNumber, amountCents, dueDate }, plan.updatedAt);
  return changePlan(
    { plan, installments: [...installments, gift] },
    { installmentCount: installmentNumber, totalAmountCents: cents(plan.totalAmountCents + amountCents) },
  );
}

/**
 * Skips these waiting installments. If the last waiting installment is among them, the gift continues on the first
 * unused billing day after `day`.
 */
export function skipGifts(ledger: Ledger, skipped: Installment[], day: CalendarDate): Ledger {
  const { plan } = ledger;
  const last = waitingInstallments(ledger).at(-1);
  if (!last || !skipped.includes(last)) return setAmountOwed(ledger, skipped, 0);

  const dueDate = unusedBillingDayAfter(plan, laterOf(day, last.dueDate));
  if (isPastEnd(plan, dueDate)) return setAmountOwed(ledger, skipped, 0);
  // Move the last installment to the new date instead of adding a row. Its number is part of the idempotency key, and a
  // database restored from a backup must arrive at the same key.
  const others = setAmountOwed(
    ledger,
    skipped.filter((each) => each !== last),
    0,
  );
  const fresh = { ...rescheduledTo(dueDate), retryCount: 0, lastError: null, lastDeclineReason: null };
  const refilled = changePlan(setAmountOwed(others, [last], plan.installmentAmountCents), {
    latestBillingDate: dueDate,
  });
  return changeInstallments(refilled, (each) => each.id === last.id && fresh);
}

export function withoutGiftsPastEnd(ledger: Ledger): Ledger {
  return setAmountOwed(
    ledger,
    waitingInstallments(ledger).filter(({ dueDate }) => isPastEnd(ledger.plan, dueDate)),
    0,
  );
}

/**
 * Caps what each waiting installment of a recurring gift owes at the gift's amount. A refund or reversal must not leave
 * more than one gift owed, even if the payment was a check for far more.
 */
export function capAtGiftAmount(ledger: Ledger): Ledger {
  const { kind, installmentAmountCents } = ledger.plan;
  if (kind !== 'recurring') return ledger;
  return setAmountOwed(
    ledger,
    waitingInstallments(ledger).filter((each) => owedOn(each) > installmentAmountCents),
    installmentAmountCents,
  );
}
