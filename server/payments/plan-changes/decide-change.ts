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
import { cancelFrom, changeAmount, withRoomFor } from './change-gift.ts';
import { changeTotal } from './change-total.ts';
import { cutsFor } from './forgiveness-cuts.ts';
import { assertProviderCan } from './provider-limits.ts';
import { changeNextDate, postpone, resumeOn } from './reschedule.ts';
import { respread } from './respread.ts';
import { whyCannotChange } from './why-cannot-change.ts';

/** Reversing a payment needs more than the ledger, and is decided with the other reversals. */
export type LedgerChange = Exclude<PlanChange, { type: 'reversePayment' }>;

/** What a change does to a plan with all of its installments. Pure. Throws, in staff's words, if it cannot be made. */
export function decideChange(
  ledger: Ledger,
  change: LedgerChange,
  circumstances: ChangeContext,
): ChangeDecision {
  const { today, now } = circumstances;
  const reason = whyCannotChange(change.type, ledger, circumstances);
  if (reason) throw new AppError('conflict', reason);
  if (ledger.plan.isMirrored)
    assertProviderCan(change, providerNamed(circumstances, ledger.plan.gatewayProvider), today);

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
      return { ledger: endIfNothingOwed(resumed, circumstances) };
    }
    case 'cancel':
      return { ledger: cancelFrom(ledger, change.on ?? today, circumstances) };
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
      return tidied({ ledger: withoutGiftsPastEnd(changeNextDate(ledger, change, today)) }, circumstances);
    case 'respread':
      return tidied({ ledger: respread(ledger, change, circumstances) }, circumstances);
    case 'skip':
      return tidied(skip(ledger, change, circumstances), circumstances);
    case 'forgive':
      return tidied(
        { ledger: applyCuts(ledger, cutsFor(ledger, change, circumstances)), forgiven: [change] },
        circumstances,
      );
    case 'changeAmount':
      return { ledger: changeAmount(ledger, change.amountCents, circumstances) };
    case 'changeTotal':
      return tidied({ ledger: changeTotal(ledger, change.totalAmountCents, circumstances) }, circumstances);
    case 'recordPayment':
      return tidied(recordPayment(ledger, change, circumstances), circumstances);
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
  const roomy = withRoomFor(before, amountCents, today);
  const { ledger, allocations } = allocatePayment(roomy, {
    contributionId,
    amountCents,
    installments: waitingInstallments(roomy),
    paidAt: now,
  });
  return { ledger, payment: { contributionId, allocations } };
}

/** Forgives what has become too small to charge, then completes the plan if nothing is left, or revives it if it can. */
function tidied(decision: ChangeDecision, circumstances: ChangeContext): ChangeDecision {
  const { ledger, forgiven } = withoutRemainders(decision.ledger);
  return {
    ...decision,
    ledger: updatePlanStatus(ledger, circumstances, { payerActed: false }),
    forgiven: [...(decision.forgiven ?? []), ...forgiven],
  };
}
