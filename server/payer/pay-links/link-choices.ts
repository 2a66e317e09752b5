import { feeOn } from '../../../shared/forms/covered-fee.ts';
import type { LinkChoice } from '../../../shared/payer/checkout-schemas.ts';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import { cents, CURRENCIES } from '../../../shared/platform/money.ts';
import { applyCuts, cutsInOrder } from '../../plans/forgive-balance.ts';
import {
  canSwitchToOwnCharging,
  changePlan,
  dueDateChargedOn,
  type Ledger,
  owedOn,
  owedOnAll,
  scheduleOf,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { skipGifts, withNextGift } from '../../plans/recurring-gift.ts';
import type { Installment } from '../../plans/tables.ts';
import { moveMissedLater } from '../../plans/update-plan-status.ts';
import { digestOf } from '../../platform/digest.ts';

export type ChoiceWithInstallments = LinkChoice & { installments: Installment[] };

interface ChoiceContext {
  today: CalendarDate;
  isFromPortal: boolean;
  extraCents?: number;
}

/**
 * The choices that a pay link offers today: pay the oldest installment that is due, pay all that are due, or only save
 * a new payment method. A link from the portal also offers paying the whole balance, or an extra amount ahead of
 * schedule.
 */
export function linkChoices(
  ledger: Ledger,
  { today, isFromPortal, extraCents }: ChoiceContext,
): ChoiceWithInstallments[] {
  const { plan } = ledger;
  if (plan.isMirrored)
    return isFromPortal && canSwitchToOwnCharging(plan) ? [switchChoice(ledger, today)] : [];
  const awaitsFirstDebit = plan.status === 'pending' && plan.authorizationAccepted;
  if (
    plan.status === 'completed' ||
    plan.status === 'canceled' ||
    plan.collection === 'provider' ||
    awaitsFirstDebit
  )
    return [];

  const waiting = waitingInstallments(ledger);
  const due = dueInstallments(ledger, today);
  const takesMethod = plan.collection === 'automatic' && waiting.length > 0;
  const paysAhead = isFromPortal && plan.kind !== 'recurring' && waiting.length > 0;
  const choice = (kind: ChoiceWithInstallments['kind'], amountCents: number): ChoiceWithInstallments =>
    choiceOf(ledger, kind, amountCents, today);
  return [
    due.length > 0 && choice('oldest', owedOnAll(due.slice(0, 1))),
    due.length > 1 && choice('all_due', owedOnAll(due)),
    takesMethod && (due.length === 0 || isFromPortal) && choice('method', 0),
    paysAhead && choice('payoff', owedOnAll(waiting)),
    paysAhead &&
      extraCents !== undefined &&
      !extraAmountProblemOf(ledger, { today, extraCents }, String) &&
      choice('extra', extraCents),
  ].filter((each) => each !== false);
}

/**
 * The choice to replace the provider's subscription with a payment method that we charge. Any gift that the
 * subscription missed is skipped.
 */
function switchChoice(ledger: Ledger, today: CalendarDate): ChoiceWithInstallments {
  const ahead = skipGifts(ledger, dueInstallments(ledger, today), today);
  return { ...choiceOf(ahead, 'method', 0, today), savesMethod: true };
}

function dueInstallments(ledger: Ledger, today: CalendarDate): Installment[] {
  const { plan } = ledger;
  return plan.status === 'paused'
    ? []
    : waitingInstallments(ledger).filter(({ dueDate }) => dueDate <= dueDateChargedOn(plan, today));
}

/** Returns why the payer cannot pay this amount ahead of schedule, or null if they can. */
export function extraAmountProblemOf(
  ledger: Ledger,
  { today, extraCents }: { today: CalendarDate; extraCents: number },
  money: Formats['money'],
): string | null {
  const { minimumCents } = CURRENCIES[ledger.plan.currency];
  const waiting = waitingInstallments(ledger);
  // Any payment moves overdue installments to later dates, so require at least the oldest due installment. Otherwise a
  // tiny payment could postpone them.
  const leastCents = owedOnAll(dueInstallments(ledger, today).slice(0, 1));
  if (extraCents < leastCents) return `Pay at least the ${money(leastCents)} that is due.`;
  if (extraCents < minimumCents) return `Enter ${money(minimumCents)} or more.`;
  if (extraCents > owedOnAll(waiting)) return `Only ${money(owedOnAll(waiting))} is left to pay.`;
  const partlyPaid = cutsInOrder(waiting, extraCents).find(
    ({ installment, amountCents }) => amountCents < owedOn(installment),
  );
  const leftCents = partlyPaid ? owedOn(partlyPaid.installment) - partlyPaid.amountCents : minimumCents;
  return leftCents < minimumCents
    ? `That would leave ${money(leftCents)}, which is too little to charge. Try ${money(extraCents + leftCents)}.`
    : null;
}

/** Builds the choice to pay an amount, which goes to the oldest installments first, in one charge with one fee. */
function choiceOf(
  ledger: Ledger,
  kind: ChoiceWithInstallments['kind'],
  amountCents: number,
  today: CalendarDate,
): ChoiceWithInstallments {
  const { plan } = ledger;
  const cuts = cutsInOrder(waitingInstallments(ledger), amountCents).filter((cut) => cut.amountCents > 0);
  const pays = cuts.map(({ installment: { installmentNumber, dueDate }, amountCents: paid }) => ({
    installmentNumber,
    dueDate,
    amountCents: paid,
  }));
  const feeCents = feeOn(amountCents, plan);

  // A payment by the payer makes a failed plan active again, and due dates move only on an active plan, so work out the
  // later schedule with that status.
  const rest = changePlan(applyCuts(ledger, cuts), {
    status: plan.status === 'paused' ? 'paused' : 'active',
  });
  const thenOwes = scheduleOf(amountCents > 0 ? moveMissedLater(withNextGift(rest, today), today) : rest);
  return {
    kind,
    savesMethod: plan.collection === 'automatic' && kind !== 'payoff' && kind !== 'extra',
    quoteId: digestOf([plan.id, kind, pays, thenOwes]),
    amountCents: cents(amountCents + feeCents),
    feeCents,
    pays,
    thenOwes,
    installments: cuts.map(({ installment }) => installment),
  };
}

/**
 * Whether this link may confirm a charge on the saved card, after the bank asked for authentication. Only links that
 * reach no one but the payer may do so.
 */
export function canConfirm(
  ledger: Ledger,
  { isConfirmLink, isFromPortal }: { isConfirmLink: boolean; isFromPortal: boolean },
): boolean {
  const [oldest] = waitingInstallments(ledger);
  return (
    (isConfirmLink || isFromPortal) &&
    ledger.plan.authorizationAccepted &&
    oldest?.lastDeclineReason === 'authentication_required'
  );
}

/**
 * Returns the authorization text that the payer must accept, or null if none is needed. It is needed after a dispute or
 * a change of card brand, on a plan that staff created, and to switch from a provider's subscription.
 */
export function authorizationToAccept({ plan }: Ledger): string | null {
  return plan.isMirrored || (plan.collection === 'automatic' && !plan.authorizationAccepted)
    ? plan.authorizationText
    : null;
}
