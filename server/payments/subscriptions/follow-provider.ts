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

// What a provider's word does to the gift that mirrors it. Everything here is pure.

/** A finished payment is posted from the queue. This sets the rest: the terms, the status and the one gift that is expected. */
export function followProvider(
  before: Ledger,
  facts: SubscriptionFacts,
  { now, today }: NowAndToday,
): Ledger {
  const { terms, endDate, cancelOn } = facts;
  const { frequency, intervalCount, anchorDate } = terms ?? before.plan;
  const installmentAmountCents = cents(terms?.amountCents ?? before.plan.installmentAmountCents);
  const termed = changePlan(before, {
    frequency,
    intervalCount,
    anchorDate,
    endDate,
    cancelOn,
    installmentAmountCents,
  });
  const isRunning = facts.status !== 'canceled' && facts.status !== 'completed';
  const expected = isRunning ? expectedGift(termed.plan, facts, today) : null;
  const ending = facts.status === 'canceled' || cancelOn ? 'canceled' : 'completed';
  const status = expected ? facts.status : ending;
  const isPaused = status === 'paused';
  return changePlan(expecting(termed, expected, now), {
    status,
    pausedUntil: isPaused ? facts.pausedUntil : null,
    isPausedByPayer: isPaused && before.plan.isPausedByPayer,
    canceledAt: status === 'canceled' ? (before.plan.canceledAt ?? now) : null,
    completedAt: status === 'completed' ? (before.plan.completedAt ?? now) : null,
  });
}

interface Expected {
  dueDate: CalendarDate;
  amountCents: Cents;
  hasFailed: boolean;
}

/** A gift is not a debt, so one that was missed is overdue only until a later one is paid or on its way. */
function expectedGift(
  plan: Plan,
  { payments, nextDate }: SubscriptionFacts,
  today: CalendarDate,
): Expected | null {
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

export function expecting(ledger: Ledger, expected: Expected | null, now: Date): Ledger {
  const [kept, ...others] = waitingInstallments(ledger);
  if (!expected) return setAmountOwed(ledger, waitingInstallments(ledger), 0);
  const { dueDate, amountCents, hasFailed } = expected;
  if (!kept) return expecting(withOffScheduleGift(ledger, amountCents, dueDate), expected, now);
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
