import { type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { type Cents, cents, minus, sumCents } from '../../../shared/platform/money.ts';
import type { Actor } from '../../orgs/audit/audit-log.ts';
import type { AllocatedAmount } from '../../plans/allocate-payment.ts';
import { lapseAuthorization } from '../../plans/authorization.ts';
import { balanceOf, changeStatus, type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { planEmail } from '../../plans/plan-email.ts';
import {
  billingDayAfterSchedule,
  turnPaidIntoForgiven,
  isAllocatedTo,
  oweAgain,
} from '../../plans/take-back.ts';
import { updatePlanStatus, type NowAndToday } from '../../plans/update-plan-status.ts';
import { isProvidersGift, negated, type PaymentState } from './payment-state.ts';
import { GATEWAY, type Recorded, recordReversal } from './record-reversal.ts';
import type { Dispute, Refund } from './tables.ts';

export function decideRefund(state: PaymentState, refund: Refund): Recorded {
  const { amountCents, treatment } = refund;
  const { payment, payer, ledger: before, today } = state;
  const allocations = sharesToTake(state, amountCents);
  const dueDate =
    before && treatment === 'owed' && allocations.length > 0 ? billingDayAfterSchedule(before, today) : null;
  const ledger =
    before &&
    (dueDate
      ? reopen(oweAgain(before, allocations, { dueDate }, state), state)
      : turnPaidIntoForgiven(before, allocations));

  const actor = requesterOf(refund);
  const recorded = recordReversal(state, {
    kind: 'refund',
    label: 'Refund',
    amountCents: minus(amountCents),
    allocations: negated(allocations),
    ledger,
    actor,
  });
  const { description, currency, methodDescription } = payment;
  const message = {
    kind: 'refund',
    payerName: payer.name,
    description,
    amountCents,
    currency,
    methodDescription,
    owedAgainOn: recorded.ledger && dueDate ? firstOwedOn(recorded.ledger, allocations, today) : null,
    isOffline: payment.offlineMethod !== null,
  } as const;
  const dedupeKey = `refund:${recorded.contribution.id}`;
  return {
    ...recorded,
    emails: [{ orgId: payment.orgId, to: payer.email, planId: before?.plan.id, dedupeKey, message }],
  };
}

/** An installment that was still open keeps its date, and a plan canceled meanwhile collects nothing. */
function firstOwedOn(
  ledger: Ledger,
  allocations: AllocatedAmount[],
  today: CalendarDate,
): CalendarDate | null {
  const [first] = waitingInstallments(ledger)
    .filter((each) => isAllocatedTo(allocations, each))
    .map(({ dueDate }) => dueDate)
    .sort();
  return first && ledger.plan.status !== 'canceled' ? laterOf(first, today) : null;
}

/** The bank has taken the money back. It is owed again, and nothing is charged until the payer consents anew. */
export function decideReversal(state: PaymentState, { amountCents, isLateReturn }: Dispute): Recorded {
  const { payment, payer, ledger: before, now } = state;
  const allocations = sharesToTake(state, amountCents);
  const reason = isLateReturn ? 'The bank returned this payment.' : 'This payment was disputed.';
  const isForgiven = isProvidersGift(state);
  const owing =
    before &&
    (isForgiven
      ? turnPaidIntoForgiven(before, allocations)
      : oweAgain(before, allocations, { status: 'failed', failedAt: now, lastError: reason }, state));
  const ledger =
    owing && !owing.plan.isMirrored && balanceOf(owing.plan) > 0 ? lapseAuthorization(owing, now) : owing;

  const label = isLateReturn ? 'Returned by the bank' : 'Disputed';
  const recorded = recordReversal(state, {
    kind: 'reversal',
    label,
    amountCents: minus(amountCents),
    allocations: negated(allocations),
    ledger,
    actor: GATEWAY,
  });
  if (state.isHistory || before?.plan.isMirrored) return recorded;
  // Someone who disputed a payment knows it, and is for staff to approach. Someone whose debit bounced may not know.
  if (!isLateReturn || (before && (allocations.length === 0 || before.plan.status === 'canceled')))
    return recorded;
  const { id, orgId } = recorded.contribution;
  const { description, currency, methodDescription, receivedOn: dueDate } = payment;
  const email = before
    ? planEmail(before.plan, id, {
        kind: 'payment_failed',
        amountCents,
        dueDate,
        reason,
        methodDescription,
        remedy: 'stopped',
        nextRetryDate: null,
      })
    : {
        orgId,
        to: payer.email,
        dedupeKey: `returned:${id}`,
        message: {
          kind: 'payment_in_full_failed' as const,
          payerName: payer.name,
          description,
          amountCents,
          currency,
          reason,
        },
      };
  return { ...recorded, emails: [email] };
}

/** Undoes a check or cash that was entered by mistake. What it paid is owed again, on the dates that it had. */
export function decideCorrection(state: PaymentState, actor: Actor): Recorded {
  const { payment, ledger: before } = state;
  const allocations = sharesToTake(state, payment.amountCents);
  const ledger = before && reopen(oweAgain(before, allocations, {}, state), state);
  // It never happened, so it is undone on its own day, and no month shows money that did not come.
  const then = { ...state, today: payment.receivedOn };
  return recordReversal(then, {
    kind: 'reversal',
    label: 'Entered by mistake',
    amountCents: minus(payment.amountCents),
    allocations: negated(allocations),
    ledger,
    actor,
  });
}

/** An overpayment goes back first, then the latest of what the payment paid. */
function sharesToTake({ allocations, excessCents }: PaymentState, amountCents: Cents): AllocatedAmount[] {
  const taken: AllocatedAmount[] = [];
  const wanted = amountCents - Math.max(0, excessCents);
  for (const { installmentId, amountCents: room } of allocations) {
    const amount = Math.min(room, wanted - sumCents(taken));
    if (amount > 0) taken.push({ installmentId, amountCents: cents(amount) });
  }
  return taken;
}

function reopen(ledger: Ledger, when: NowAndToday): Ledger {
  return ledger.plan.status === 'completed'
    ? updatePlanStatus(changeStatus(ledger, 'failed', when.now), when, { payerActed: true })
    : ledger;
}

function requesterOf({ requestedBy, requestedByKey }: Refund): Actor {
  if (requestedByKey) return { type: 'api_key', id: requestedByKey };
  return requestedBy ? { type: 'staff', id: requestedBy } : GATEWAY;
}
