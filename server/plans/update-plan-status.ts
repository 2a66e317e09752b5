import { billingDate, firstPeriodAfter } from '../../shared/plans/cadence.ts';
import { type CalendarDate, laterOf } from '../../shared/platform/calendar.ts';
import {
  balanceOf,
  canCollect,
  changeInstallments,
  changeStatus,
  dueDateChargedOn,
  type Ledger,
  waitingInstallments,
} from './ledger.ts';
import { skipGifts, withNextGift } from './recurring-gift.ts';

export interface NowAndToday {
  now: Date;
  today: CalendarDate;
}

/**
 * Updates a plan's status after a payment or a new payment method. The plan ends if nothing is owed, and a pending or
 * failed plan becomes active if it can be collected. A paused or canceled plan is never made active.
 */
export function updatePlanStatus(
  before: Ledger,
  when: NowAndToday,
  { payerActed }: { payerActed: boolean },
): Ledger {
  const ledger = endIfNothingOwed(before, when);
  const { plan } = ledger;
  // Unless the payer acted, a failed plan stays failed while any installment is failed: one bank debit that clears does
  // not make up for another that must not be retried.
  const isFailureResolved = payerActed || !ledger.installments.some(({ status }) => status === 'failed');
  const mayBecomeActive = plan.status === 'pending' || (plan.status === 'failed' && isFailureResolved);
  return mayBecomeActive && canCollect(plan) ? changeStatus(ledger, 'active', when.now) : ledger;
}

/** Ends a plan on which nothing is owed. A recurring gift with more to come gets its next installment instead. */
export function endIfNothingOwed(before: Ledger, { now, today }: NowAndToday): Ledger {
  const ledger = withNextGift(before, today);
  return balanceOf(ledger.plan) > 0
    ? ledger
    : changeStatus(ledger, ledger.plan.cancelOn ? 'canceled' : 'completed', now);
}

/**
 * Keeps missed installments from being charged all at once. After a payment today, they move to the next billing days
 * and push later installments back, while a recurring gift skips them. Nothing moves on a plan that the payer pays by
 * hand, because we never charge such a plan.
 */
export function moveMissedLater(ledger: Ledger, today: CalendarDate): Ledger {
  const waiting = waitingInstallments(ledger);
  const { collection, status } = ledger.plan;
  const chargedThrough = dueDateChargedOn(ledger.plan, today);
  if (
    collection !== 'automatic' ||
    status !== 'active' ||
    !waiting.some(({ dueDate }) => dueDate <= chargedThrough)
  )
    return ledger;

  if (ledger.plan.kind === 'recurring')
    return skipGifts(
      ledger,
      waiting.filter(({ dueDate }) => dueDate <= today),
      today,
    );
  const firstPeriod = firstPeriodAfter(ledger.plan, chargedThrough);
  return changeInstallments(ledger, (installment) => {
    const place = waiting.indexOf(installment);
    if (place < 0) return false;
    const dueDate = laterOf(installment.dueDate, billingDate(ledger.plan, firstPeriod + place));
    return dueDate !== installment.dueDate && { dueDate, nextRetryDate: null, reminderSentAt: null };
  });
}
