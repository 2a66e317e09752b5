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
import { GATEWAY_ACTOR, type ReversalSettlement, buildReversal } from './build-reversal.ts';
import { isProviderCollectedGift, negated, type PaymentState } from './payment-state.ts';
import type { Dispute, Refund } from './tables.ts';

export function decideRefund(state: PaymentState, refund: Refund): ReversalSettlement {
  const { amountCents, treatment } = refund;
  const { payment, payer, ledger: before, today } = state;
  const allocations = allocationsToTakeBack(state, amountCents);
  const dueDate =
    before && treatment === 'owed' && allocations.length > 0 ? billingDayAfterSchedule(before, today) : null;
  const ledger =
    before &&
    (dueDate
      ? reopen(oweAgain(before, allocations, { dueDate }, state), state)
      : turnPaidIntoForgiven(before, allocations));

  const actor = requesterOf(refund);
  const settlement = buildReversal(state, {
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
    owedAgainOn: settlement.ledger && dueDate ? firstOwedOn(settlement.ledger, allocations, today) : null,
    isOffline: payment.offlineMethod !== null,
  } as const;
  const dedupeKey = `refund:${settlement.contribution.id}`;
  return {
    ...settlement,
    emails: [{ orgId: payment.orgId, to: payer.email, planId: before?.plan.id, dedupeKey, message }],
  };
}

/**
 * Returns the date on which refunded money is first owed again. It is read from the ledger because an installment that
 * was still open keeps its due date. Returns null if the plan has been canceled meanwhile and so collects nothing.
 */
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

/**
 * Decides what happens when the bank takes a payment back. The money is owed again (or forgiven, for a gift that its
 * provider collected), and nothing is charged until the payer consents again.
 */
export function decideReversal(
  state: PaymentState,
  { amountCents, isLateReturn }: Dispute,
): ReversalSettlement {
  const { payment, payer, ledger: before, now } = state;
  const allocations = allocationsToTakeBack(state, amountCents);
  const reason = isLateReturn ? 'The bank returned this payment.' : 'This payment was disputed.';
  const isForgiven = isProviderCollectedGift(state);
  const owing =
    before &&
    (isForgiven
      ? turnPaidIntoForgiven(before, allocations)
      : oweAgain(before, allocations, { status: 'failed', failedAt: now, lastError: reason }, state));
  const ledger =
    owing && !owing.plan.isMirrored && balanceOf(owing.plan) > 0 ? lapseAuthorization(owing, now) : owing;

  const label = isLateReturn ? 'Returned by the bank' : 'Disputed';
  const settlement = buildReversal(state, {
    kind: 'reversal',
    label,
    amountCents: minus(amountCents),
    allocations: negated(allocations),
    ledger,
    actor: GATEWAY_ACTOR,
  });
  if (state.isHistory || before?.plan.isMirrored) return settlement;
  // A payer who disputed a payment knows about it, and staff should be the ones to contact them. A payer whose debit
  // bounced may not know, so only that payer is e-mailed.
  if (!isLateReturn || (before && (allocations.length === 0 || before.plan.status === 'canceled')))
    return settlement;
  const { id, orgId } = settlement.contribution;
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
  return { ...settlement, emails: [email] };
}

/**
 * Undoes a check or cash that was entered by mistake. The installments that it paid are owed again, on their original
 * dates.
 */
export function decideCorrection(state: PaymentState, actor: Actor): ReversalSettlement {
  const { payment, ledger: before } = state;
  const allocations = allocationsToTakeBack(state, payment.amountCents);
  const ledger = before && reopen(oweAgain(before, allocations, {}, state), state);
  // The payment never happened, so date the correction on the payment's own day. Then no month shows money that did not
  // arrive.
  const backdated = { ...state, today: payment.receivedOn };
  return buildReversal(backdated, {
    kind: 'reversal',
    label: 'Entered by mistake',
    amountCents: minus(payment.amountCents),
    allocations: negated(allocations),
    ledger,
    actor,
  });
}

/**
 * Returns how much to take back from each installment. Any overpayment is returned first, and then the latest
 * installments that the payment paid.
 */
function allocationsToTakeBack(
  { allocations, excessCents }: PaymentState,
  amountCents: Cents,
): AllocatedAmount[] {
  const taken: AllocatedAmount[] = [];
  const wanted = amountCents - Math.max(0, excessCents);
  for (const { installmentId, amountCents: room } of allocations) {
    const amount = Math.min(room, wanted - sumCents(taken));
    if (amount > 0) taken.push({ installmentId, amountCents: cents(amount) });
  }
  return taken;
}

/**
 * Reopens a completed plan that owes money again. It starts as failed and is then treated as if the payer had acted, so
 * it becomes active if it can be collected, and otherwise stays failed.
 */
function reopen(ledger: Ledger, when: NowAndToday): Ledger {
  return ledger.plan.status === 'completed'
    ? updatePlanStatus(changeStatus(ledger, 'failed', when.now), when, { payerActed: true })
    : ledger;
}

function requesterOf({ requestedBy, requestedByKey }: Refund): Actor {
  if (requestedByKey) return { type: 'api_key', id: requestedByKey };
  return requestedBy ? { type: 'staff', id: requestedBy } : GATEWAY_ACTOR;
}
