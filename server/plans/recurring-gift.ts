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

// A recurring gift has a row only for its next installment, and its total follows its rows. Everything here is pure.

export function isPastEnd(plan: Plan, date: CalendarDate): boolean {
  return date > (repetitionOf(plan).endDate ?? date);
}

/** A billing day whose gift was brought forward or skipped does not get another. */
function unusedDayAfter(plan: Plan, day: CalendarDate): CalendarDate {
  return billingDate(plan, firstPeriodAfter(plan, laterOf(day, plan.latestBillingDate ?? plan.anchorDate)));
}

/** Sets what these installments owe. One that owes nothing is skipped. */
export function setAmountOwed(ledger: Ledger, installments: Installment[], owedCents: number): Ledger {
  const resized = changeInstallments(ledger, (each) => {
    if (!installments.includes(each)) return false;
    const amountCents = cents(each.paidAmountCents + each.forgivenAmountCents + owedCents);
    return owedCents > 0 ? { amountCents } : { amountCents, status: 'skipped', nextRetryDate: null };
  });
  const differenceCents = sumCents(resized.installments) - sumCents(ledger.installments);
  return changePlan(resized, { totalAmountCents: cents(ledger.plan.totalAmountCents + differenceCents) });
}

/** Adds the next installment where none is waiting. A gift that is paid by hand gets one even while others are overdue. */
export function withNextGift(ledger: Ledger, today: CalendarDate): Ledger {
  const { plan, installments } = ledger;
  if (plan.kind !== 'recurring' || plan.status === 'canceled' || plan.status === 'completed') return ledger;
  if (waitingInstallments(ledger).some(({ dueDate }) => plan.collection !== 'manual' || dueDate > today))
    return ledger;

  const latest = installments.map(({ dueDate }) => dueDate).reduce(laterOf, today);
  const dueDate = unusedDayAfter(plan, latest);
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

/** Lets these waiting installments go. If no other is left, the gift carries on from the first billing day after `day`. */
export function skipGifts(ledger: Ledger, skipped: Installment[], day: CalendarDate): Ledger {
  const { plan } = ledger;
  const last = waitingInstallments(ledger).at(-1);
  if (!last || !skipped.includes(last)) return setAmountOwed(ledger, skipped, 0);

  const dueDate = unusedDayAfter(plan, laterOf(day, last.dueDate));
  if (isPastEnd(plan, dueDate)) return setAmountOwed(ledger, skipped, 0);
  // Its row is used again, since its number is in the idempotency key that a restored database must arrive at.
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

/** Money that goes back never makes more owed than one gift, though a check may have been for far more. */
export function capAtGiftAmount(ledger: Ledger): Ledger {
  const { kind, installmentAmountCents } = ledger.plan;
  if (kind !== 'recurring') return ledger;
  return setAmountOwed(
    ledger,
    waitingInstallments(ledger).filter((each) => owedOn(each) > installmentAmountCents),
    installmentAmountCents,
  );
}
