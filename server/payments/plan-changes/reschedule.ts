// These pure functions change due dates. They touch only installments that are waiting to be paid.
import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { addDays, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import {
  changeInstallments,
  changePlan,
  dueDateChargedOn,
  rescheduledTo,
  type Ledger,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { isPastEnd, skipGifts } from '../../plans/recurring-gift.ts';
import { refuseProblems } from '../../platform/errors.ts';

/** Gives the waiting installments these dates, in order. Installments beyond the end of the list keep their dates. */
function redate(ledger: Ledger, dates: CalendarDate[]): Ledger {
  const waiting = waitingInstallments(ledger);
  return changeInstallments(ledger, (each) => {
    const dueDate = dates[waiting.indexOf(each)];
    return dueDate && (dueDate !== each.dueDate || each.status === 'failed') && rescheduledTo(dueDate);
  });
}

export function assertNotPast(field: string, date: CalendarDate, today: CalendarDate): void {
  if (date < today) refuseProblems({ [field]: 'Choose today or a later date.' });
}

export function changeNextDate(
  ledger: Ledger,
  { date: chargeDate, moveRest }: Omit<ChangeOf<'changeNextDate'>, 'type'>,
  today: CalendarDate,
): Ledger {
  assertNotPast('date', chargeDate, today);
  const date = dueDateChargedOn(ledger.plan, chargeDate);
  const waiting = waitingInstallments(ledger);
  if (isPastEnd(ledger.plan, date)) refuseProblems({ date: 'That is after this gift ends.' });
  if (moveRest) {
    const anchored = changePlan(ledger, { anchorDate: date, latestBillingDate: null });
    return redate(
      anchored,
      waiting.map((_, period) => billingDate(anchored.plan, period)),
    );
  }
  if (waiting[1] && waiting[1].dueDate <= date) {
    refuseProblems({
      date: 'That is not before the following installment. Choose an earlier date, or move the later ones too.',
    });
  }
  return redate(ledger, [date]);
}

/**
 * Moves every waiting installment later. An overdue installment is counted from today, or it could still be overdue
 * after the move.
 */
export function postpone(ledger: Ledger, periods: number, today: CalendarDate): Ledger {
  const dates: CalendarDate[] = [];
  let period = 0;
  for (const { dueDate } of waitingInstallments(ledger)) {
    period = firstPeriodAfter(ledger.plan, laterOf(dueDate, dueDateChargedOn(ledger.plan, today)), period);
    dates.push(billingDate(ledger.plan, period + periods - 1));
    period += 1;
  }
  return redate(ledger, dates);
}

/**
 * Installments that fell due during a pause move to the billing days from `day` on, and push later installments back,
 * so that the payer is never charged for several at once.
 */
export function resumeOn(ledger: Ledger, day: CalendarDate): Ledger {
  const waiting = waitingInstallments(ledger);
  const reached = dueDateChargedOn(ledger.plan, day);
  if (!waiting.some(({ dueDate }) => dueDate < reached)) return ledger;
  // A recurring gift skips the installments that it missed. An installment whose pay link was already sent fell due
  // before the pause, so it is still owed.
  if (ledger.plan.kind === 'recurring')
    return skipGifts(
      ledger,
      waiting.filter(({ dueDate, payLinkSentAt }) => dueDate < day && !payLinkSentAt),
      addDays(day, -1),
    );
  const first = firstPeriodAfter(ledger.plan, addDays(reached, -1));
  return redate(
    ledger,
    waiting.map(({ dueDate }, place) => laterOf(dueDate, billingDate(ledger.plan, first + place))),
  );
}
