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

export type Choice = LinkChoice & { installments: Installment[] };

interface Asking {
  today: CalendarDate;
  isOwner: boolean;
  extraCents?: number;
}

/**
 * What a link offers today: the oldest installment that is due, all that are due, or just a new method. From the
 * portal, also the whole balance, or an amount ahead.
 */
export function linkChoices(ledger: Ledger, { today, isOwner, extraCents }: Asking): Choice[] {
  const { plan } = ledger;
  if (plan.isMirrored) return isOwner && canSwitchToOwnCharging(plan) ? [switchChoice(ledger, today)] : [];
  const awaitsFirstDebit = plan.status === 'pending' && plan.authorizationAccepted;
  if (
    plan.status === 'completed' ||
    plan.status === 'canceled' ||
    plan.collection === 'provider' ||
    awaitsFirstDebit
  )
    return [];

  const waiting = waitingInstallments(ledger);
  const due = dueOf(ledger, today);
  const takesMethod = plan.collection === 'automatic' && waiting.length > 0;
  const paysAhead = isOwner && plan.kind !== 'recurring' && waiting.length > 0;
  const choice = (kind: Choice['kind'], amountCents: number): Choice =>
    choiceOf(ledger, kind, amountCents, today);
  return [
    due.length > 0 && choice('oldest', owedOnAll(due.slice(0, 1))),
    due.length > 1 && choice('all_due', owedOnAll(due)),
    takesMethod && (due.length === 0 || isOwner) && choice('method', 0),
    paysAhead && choice('payoff', owedOnAll(waiting)),
    paysAhead &&
      extraCents !== undefined &&
      !extraProblemOf(ledger, { today, extraCents }, String) &&
      choice('extra', extraCents),
  ].filter((each) => each !== false);
}

/** The provider's subscription gives way to a method that we charge. A gift that it missed is let go. */
function switchChoice(ledger: Ledger, today: CalendarDate): Choice {
  const ahead = skipGifts(ledger, dueOf(ledger, today), today);
  return { ...choiceOf(ahead, 'method', 0, today), savesMethod: true };
}

function dueOf(ledger: Ledger, today: CalendarDate): Installment[] {
  const { plan } = ledger;
  return plan.status === 'paused'
    ? []
    : waitingInstallments(ledger).filter(({ dueDate }) => dueDate <= dueDateChargedOn(plan, today));
}

export function extraProblemOf(
  ledger: Ledger,
  { today, extraCents }: { today: CalendarDate; extraCents: number },
  money: Formats['money'],
): string | null {
  const { minimumCents } = CURRENCIES[ledger.plan.currency];
  const waiting = waitingInstallments(ledger);
  // Any payment moves what is overdue to later dates, so a token one must not.
  const leastCents = owedOnAll(dueOf(ledger, today).slice(0, 1));
  if (extraCents < leastCents) return `Pay at least the ${money(leastCents)} that is due.`;
  if (extraCents < minimumCents) return `Enter ${money(minimumCents)} or more.`;
  if (extraCents > owedOnAll(waiting)) return `Only ${money(owedOnAll(waiting))} is left to pay.`;
  const part = cutsInOrder(waiting, extraCents).find(
    ({ installment, amountCents }) => amountCents < owedOn(installment),
  );
  const leftCents = part ? owedOn(part.installment) - part.amountCents : minimumCents;
  return leftCents < minimumCents
    ? `That would leave ${money(leftCents)}, which is too little to charge. Try ${money(extraCents + leftCents)}.`
    : null;
}

/** The amount covers the oldest installments first, in one charge with one fee. */
function choiceOf(ledger: Ledger, kind: Choice['kind'], amountCents: number, today: CalendarDate): Choice {
  const { plan } = ledger;
  const cuts = cutsInOrder(waitingInstallments(ledger), amountCents).filter((cut) => cut.amountCents > 0);
  const pays = cuts.map(({ installment: { installmentNumber, dueDate }, amountCents: paid }) => ({
    installmentNumber,
    dueDate,
    amountCents: paid,
  }));
  const feeCents = feeOn(amountCents, plan);

  // A payment by the payer revives the plan, and it is the revived plan whose dates move.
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

/** The bank has held up a charge, and this link reached only the payer, so it may confirm that on the saved card. */
export function canConfirm(
  ledger: Ledger,
  { isConfirmLink, isOwner }: { isConfirmLink: boolean; isOwner: boolean },
): boolean {
  const [oldest] = waitingInstallments(ledger);
  return (
    (isConfirmLink || isOwner) &&
    ledger.plan.authorizationAccepted &&
    oldest?.lastDeclineReason === 'authentication_required'
  );
}

/** The text that the payer must accept: again, after a dispute or a change of card brand, or first, on a plan that staff made. */
export function lapsedAuthorization({ plan }: Ledger): string | null {
  return plan.isMirrored || (plan.collection === 'automatic' && !plan.authorizationAccepted)
    ? plan.authorizationText
    : null;
}
