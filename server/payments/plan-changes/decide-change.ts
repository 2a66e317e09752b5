import type { ChangeOf, PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { allocatePayment } from '../../plans/allocate-payment.ts';
import { applyCuts, withoutRemainders } from '../../plans/forgive-balance.ts';
import {
  canCollect,
  changeInstallments,
  changePlan,
  changeStatus,
  rescheduledTo,
  firstChargeDateOf,
  type Ledger,
  owedOn,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { skipGifts, withoutGiftsPastEnd } from '../../plans/recurring-gift.ts';
import { billingDayAfterSchedule } from '../../plans/take-back.ts';
import { updatePlanStatus, endIfNothingOwed } from '../../plans/update-plan-status.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import type { ChangeContext, ChangeDecision } from './change-decision.ts';
import { cancelFrom, changeAmount, raiseGiftToFit } from './change-gift.ts';
import { changeTotal } from './change-total.ts';
import { forgivenessCuts } from './forgiveness-cuts.ts';
import { assertProviderCan } from './provider-limits.ts';
import { changeNextDate, postpone, resumeOn } from './reschedule.ts';
import { respread } from './respread.ts';
import { whyCannotChange } from './why-cannot-change.ts';

/**
 * The changes that can be decided from the ledger alone. Reversing a payment also needs that payment's state, so it is
 * decided with the other reversals.
 */
export type LedgerChange = Exclude<PlanChange, { type: 'reversePayment' }>;

/**
 * Works out what a change does to a plan, and stores nothing. The ledger must hold all of the plan's installments.
 * Throws an error worded for staff if the change cannot be made.
 */
export function decideChange(ledger: Ledger, change: LedgerChange, context: ChangeContext): ChangeDecision {
  const { today, now } = context;
  const reason = whyCannotChange(change.type, ledger, context);
  if (reason) throw new AppError('conflict', reason);
  if (ledger.plan.isMirrored)
    assertProviderCan(change, providerNamed(context, ledger.plan.gatewayProvider), today);

  switch (change.type) {
    case 'pause':
      if (change.until && change.until <= today) refuseProblems({ until: 'Choose a date after today.' });
      return { ledger: changePlan(changeStatus(ledger, 'paused', now), { pausedUntil: change.until }) };
    case 'resume': {
      const resumed = changeStatus(
        resumeOn(ledger, today),
        canCollect(ledger.plan) ? 'active' : 'failed',
        now,
      );
      return { ledger: endIfNothingOwed(resumed, context) };
    }
    case 'cancel':
      return { ledger: cancelFrom(ledger, change.on ?? today, context) };
    case 'retry':
      return { ledger, charges: true };
    case 'chargeNow': {
      const isEarly = waitingInstallments(ledger).every(
        (each) => firstChargeDateOf(ledger.plan, each) > today,
      );
      return {
        ledger: isEarly ? changeNextDate(ledger, { date: today, moveRest: false }, today) : ledger,
        charges: true,
      };
    }
    case 'postpone':
      return { ledger: postpone(ledger, change.periods, today) };
    case 'changeNextDate':
      return finishDecision({ ledger: withoutGiftsPastEnd(changeNextDate(ledger, change, today)) }, context);
    case 'respread':
      return finishDecision({ ledger: respread(ledger, change, context) }, context);
    case 'skip':
      return finishDecision(skip(ledger, change, context), context);
    case 'forgive':
      return finishDecision(
        { ledger: applyCuts(ledger, forgivenessCuts(ledger, change, context)), forgiven: [change] },
        context,
      );
    case 'changeAmount':
      return { ledger: changeAmount(ledger, change.amountCents, context) };
    case 'changeTotal':
      return finishDecision({ ledger: changeTotal(ledger, change.totalAmountCents, context) }, context);
    case 'recordPayment':
      return finishDecision(recordPayment(ledger, change, context), context);
  }
}

function skip(
  ledger: Ledger,
  { installmentId, how }: ChangeOf<'skip'>,
  { today }: ChangeContext,
): ChangeDecision {
  const installment = waitingInstallments(ledger).find(({ id }) => id === (installmentId ?? id));
  if (!installment) throw new AppError('conflict', 'That installment is no longer waiting to be paid.');
  if (ledger.plan.kind === 'recurring') return { ledger: skipGifts(ledger, [installment], today) };
  if (how === 'move_to_end') {
    return {
      ledger: changeInstallments(
        ledger,
        (each) => each === installment && rescheduledTo(billingDayAfterSchedule(ledger, today)),
      ),
    };
  }
  const amountCents = owedOn(installment);
  return {
    ledger: applyCuts(ledger, [{ installment, amountCents }]),
    forgiven: [{ kind: 'skip', amountCents }],
  };
}

function recordPayment(
  before: Ledger,
  { amountCents, receivedOn }: ChangeOf<'recordPayment'>,
  { today, now }: ChangeContext,
): ChangeDecision {
  if (receivedOn > today) refuseProblems({ receivedOn: 'A payment cannot be dated in the future.' });
  const contributionId = newId();
  const raised = raiseGiftToFit(before, amountCents, today);
  const { ledger, allocations } = allocatePayment(raised, {
    contributionId,
    amountCents,
    installments: waitingInstallments(raised),
    paidAt: now,
  });
  return { ledger, payment: { contributionId, allocations } };
}

/**
 * Forgives amounts that have become too small to charge. Then completes the plan if nothing is owed, or makes it active
 * again if it can be collected.
 */
function finishDecision(decision: ChangeDecision, context: ChangeContext): ChangeDecision {
  const { ledger, forgiven } = withoutRemainders(decision.ledger);
  return {
    ...decision,
    ledger: updatePlanStatus(ledger, context, { payerActed: false }),
    forgiven: [...(decision.forgiven ?? []), ...forgiven],
  };
}
