import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import { type CalendarDate, dateIn, laterOf } from '../../../shared/platform/calendar.ts';
import { type Ledger, owedOn, waitingInstallments } from '../../plans/ledger.ts';
import { isPastEnd } from '../../plans/recurring-gift.ts';
import type { Plan } from '../../plans/tables.ts';

/**
 * The payments that a plan is waiting for. Each line that is matched removes one, since a statement can cover many
 * months.
 */
export interface PlanExpectation {
  plan: Plan;
  createdOn: CalendarDate;
  /** Oldest first. */
  payments: { dueOn: CalendarDate; amountCents: number }[];
}

export function expectationOf(ledger: Ledger, timeZone: string): PlanExpectation {
  return {
    plan: ledger.plan,
    createdOn: dateIn(timeZone, ledger.plan.createdAt),
    payments: waitingInstallments(ledger).map((each) => ({ dueOn: each.dueDate, amountCents: owedOn(each) })),
  };
}

/**
 * Returns what the plan expects once its next payment is made. A recurring gift then expects the following period's.
 */
export function paymentsAfter(
  { plan, payments }: PlanExpectation,
  paidOn: CalendarDate,
): PlanExpectation['payments'] {
  const [paid, ...rest] = payments;
  if (!paid || rest.length > 0 || plan.kind !== 'recurring') return rest;
  const dueOn = billingDate(plan, firstPeriodAfter(plan, laterOf(paid.dueOn, paidOn)));
  return isPastEnd(plan, dueOn) ? [] : [{ dueOn, amountCents: plan.installmentAmountCents }];
}
