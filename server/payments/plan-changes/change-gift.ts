import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Cents, CURRENCIES } from '../../../shared/platform/money.ts';
import {
  changePlan,
  changeStatus,
  type Ledger,
  owedOn,
  owedOnAll,
  scheduleOf,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { setAmountOwed, withNextGift, withoutGiftsPastEnd } from '../../plans/recurring-gift.ts';
import type { Installment } from '../../plans/tables.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';
import { assertNotPast } from './reschedule.ts';

// These pure functions decide the changes that apply only to a pledge or a recurring gift, or apply to one differently.

export function changeAmount(ledger: Ledger, amountCents: Cents, { formats, today }: ChangeContext): Ledger {
  const { minimumCents } = CURRENCIES[ledger.plan.currency];
  const whollyOwed = waitingInstallments(ledger).filter((each) => owedOn(each) === each.amountCents);
  if (amountCents < minimumCents)
    refuseProblems({ amountCents: `Enter ${formats.money(minimumCents)} or more.` });
  if (amountCents === ledger.plan.installmentAmountCents)
    refuseProblems({ amountCents: 'That is the amount already.' });
  if (ledger.plan.kind === 'one_off' && whollyOwed.length === 0)
    throw new AppError('conflict', 'Part of this gift has been paid, so its amount cannot change.');
  // An overdue gift can be lowered, but a raise applies only to future gifts.
  const takesNewAmount = (each: Installment): boolean =>
    ledger.plan.kind === 'one_off' ||
    amountCents < owedOn(each) ||
    (each.status === 'scheduled' && each.dueDate >= today);
  return changePlan(setAmountOwed(ledger, whollyOwed.filter(takesNewAmount), amountCents), {
    installmentAmountCents: amountCents,
  });
}

/** Cancels a plan from `day`. The plan is canceled at once if no installment is due before that day. */
export function cancelFrom(ledger: Ledger, day: CalendarDate, { today, now }: ChangeContext): Ledger {
  assertNotPast('on', day, today);
  // While one gift is being charged, the next gift has no installment yet, so add it before reading the schedule.
  const running = withNextGift(ledger, today);
  if (day === today || !scheduleOf(running).some(({ dueDate }) => dueDate < day))
    return changeStatus(ledger, 'canceled', now);
  if (ledger.plan.kind !== 'recurring')
    refuseProblems({ on: 'Only a recurring gift can be canceled from a later date.' });
  return withoutGiftsPastEnd(changePlan(running, { cancelOn: day }));
}

/**
 * When a check is for more than a recurring gift has due, raises the last due installment to match. The extra money is
 * a larger gift on that occasion, and not an overpayment.
 */
export function raiseGiftToFit(ledger: Ledger, amountCents: Cents, today: CalendarDate): Ledger {
  if (ledger.plan.kind !== 'recurring') return ledger;
  const waiting = waitingInstallments(ledger);
  const due = waiting.filter(({ dueDate }, place) => place === 0 || dueDate <= today);
  const last = due.at(-1);
  const moreCents = amountCents - owedOnAll(due);
  return last && moreCents > 0 ? setAmountOwed(ledger, [last], owedOn(last) + moreCents) : ledger;
}
