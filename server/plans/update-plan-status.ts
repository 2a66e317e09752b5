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

/** What a payment or a new method does to the plan. A paused or canceled one stays as it was left. */
export function updatePlanStatus(
  before: Ledger,
  when: NowAndToday,
  { payerActed }: { payerActed: boolean },
): Ledger {
  const ledger = endIfNothingOwed(before, when);
  const { plan } = ledger;
  // One debit that clears does not excuse another that must not be tried again.
  const isMended = payerActed || !ledger.installments.some(({ status }) => status === 'failed');
  const wasWaiting = plan.status === 'pending' || (plan.status === 'failed' && isMended);
  return wasWaiting && canCollect(plan) ? changeStatus(ledger, 'active', when.now) : ledger;
}

/** A plan that owes nothing is over, unless it is a recurring gift with another to come. */
export function endIfNothingOwed(before: Ledger, { now, today }: NowAndToday): Ledger {
  const ledger = withNextGift(before, today);
  return balanceOf(ledger.plan) > 0
    ? ledger
    : changeStatus(ledger, ledger.plan.cancelOn ? 'canceled' : 'completed', now);
}

/**
 * Never a lump: once a payment has been taken today, installments that were missed take the next billing days, and
 * push the rest along. A recurring gift skips them. Nothing moves on a plan that the payer pays by hand, since nothing is charged there.
 */
export function moveMissedLater(ledger: Ledger, today: CalendarDate): Ledger {
  const waiting = waitingInstallments(ledger);
  const { collection, status } = ledger.plan;
  const reached = dueDateChargedOn(ledger.plan, today);
  if (collection !== 'automatic' || status !== 'active' || !waiting.some(({ dueDate }) => dueDate <= reached))
    return ledger;

  if (ledger.plan.kind === 'recurring')
    return skipGifts(
      ledger,
      waiting.filter(({ dueDate }) => dueDate <= today),
      today,
    );
  const firstPeriod = firstPeriodAfter(ledger.plan, reached);
  return changeInstallments(ledger, (installment) => {
    const place = waiting.indexOf(installment);
    if (place < 0) return false;
    const dueDate = laterOf(installment.dueDate, billingDate(ledger.plan, firstPeriod + place));
    return dueDate !== installment.dueDate && { dueDate, nextRetryDate: null, reminderSentAt: null };
  });
}
