import { billingDate, firstPeriodAfter } from '../../../shared/plans/cadence.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { cents, type Cents } from '../../../shared/platform/money.ts';
import type { SubscriptionFacts } from '../../gateways/subscriptions.ts';
import {
  changeInstallments,
  changePlan,
  rescheduledTo,
  type Ledger,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { isPastEnd, setAmountOwed, withOffScheduleGift } from '../../plans/recurring-gift.ts';
import type { Plan } from '../../plans/tables.ts';
import type { NowAndToday } from '../../plans/update-plan-status.ts';

// How a subscription's state at the provider changes the gift that mirrors it. Everything here is pure.

/**
 * Updates the gift's terms, its status and its one expected installment. Completed payments are not applied here: they
 * are posted from the review queue.
 */
export function followProvider(
  before: Ledger,
  facts: SubscriptionFacts,
  { now, today }: NowAndToday,
): Ledger {
  const { terms, endDate, cancelOn } = facts;
  const { frequency, intervalCount, anchorDate } = terms ?? before.plan;
  const installmentAmountCents = cents(terms?.amountCents ?? before.plan.installmentAmountCents);
  const withTerms = changePlan(before, {
    frequency,
    intervalCount,
    anchorDate,
    endDate,
    cancelOn,
    installmentAmountCents,
  });
  const isRunning = facts.status !== 'canceled' && facts.status !== 'completed';
  const expected = isRunning ? expectedGift(withTerms.plan, facts, today) : null;
  const ending = facts.status === 'canceled' || cancelOn ? 'canceled' : 'completed';
  const status = expected ? facts.status : ending;
  const isPaused = status === 'paused';
  return changePlan(withExpectedGift(withTerms, expected, now), {
    status,
    pausedUntil: isPaused ? facts.pausedUntil : null,
    isPausedByPayer: isPaused && before.plan.isPausedByPayer,
    canceledAt: status === 'canceled' ? (before.plan.canceledAt ?? now) : null,
    completedAt: status === 'completed' ? (before.plan.completedAt ?? now) : null,
  });
}

interface ExpectedGift {
  dueDate: CalendarDate;
  amountCents: Cents;
  hasFailed: boolean;
}

/**
 * Returns the installment to expect, or null if the gift has ended. A gift is not a debt, so a failed payment is
 * overdue only until a later one is paid or on its way.
 */
function expectedGift(
  plan: Plan,
  { payments, nextDate }: SubscriptionFacts,
  today: CalendarDate,
): ExpectedGift | null {
  const latest = payments.findLast(({ dueOn }) => dueOn <= today);
  const coming = payments.find(({ status, dueOn }) => status === 'pending' && dueOn > today);
  const known = latest?.status === 'failed' ? latest : coming;
  if (known)
    return {
      dueDate: known.dueOn,
      amountCents: cents(known.amountCents),
      hasFailed: known.status === 'failed',
    };
  const dueDate = nextDate ?? billingDate(plan, firstPeriodAfter(plan, today));
  return isPastEnd(plan, dueDate)
    ? null
    : { dueDate, amountCents: plan.installmentAmountCents, hasFailed: false };
}

/**
 * Leaves the ledger with exactly one waiting installment, as `expected` describes it, or with none if `expected` is
 * null.
 */
export function withExpectedGift(ledger: Ledger, expected: ExpectedGift | null, now: Date): Ledger {
  const [kept, ...others] = waitingInstallments(ledger);
  if (!expected) return setAmountOwed(ledger, waitingInstallments(ledger), 0);
  const { dueDate, amountCents, hasFailed } = expected;
  if (!kept) return withExpectedGift(withOffScheduleGift(ledger, amountCents, dueDate), expected, now);
  const sized = changePlan(setAmountOwed(setAmountOwed(ledger, others, 0), [kept], amountCents), {
    latestBillingDate: dueDate,
  });
  const failure = {
    status: 'failed',
    failedAt: kept.failedAt ?? now,
    lastError: 'The provider could not collect this payment.',
  } as const;
  return changeInstallments(
    sized,
    ({ id }) => id === kept.id && { ...rescheduledTo(dueDate), lastError: null, ...(hasFailed && failure) },
  );
}
