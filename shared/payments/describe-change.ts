import { offlineMethodName } from '../gateways/describe-method.ts';
import { countPayments, rhythmOf } from '../plans/frequency.ts';
import type { PlanKind } from '../plans/statuses.ts';
import type { Formats } from '../platform/formats.ts';
import type { PlanChange } from './plan-change-schemas.ts';

/** Describes a change. The preview, the timeline and the payer's e-mail all use this wording. */
export function describeChange(
  change: PlanChange,
  { money, date, locale }: Formats,
  kind: PlanKind = 'installments',
): string {
  const noun = planNounOf(kind);
  switch (change.type) {
    case 'pause':
      return change.until
        ? `The ${noun} is paused until ${date(change.until)}.`
        : `The ${noun} is paused until it is resumed.`;
    case 'resume':
      return `The ${noun} is resumed.`;
    case 'cancel':
      if (change.on)
        return `The ${noun} is canceled from ${date(change.on)}. Nothing is charged on that day or after it.`;
      if (kind !== 'installments')
        return 'The gift is canceled. What has been given is kept, and no more is collected.';
      return 'The plan is canceled. What has been paid is kept, and the rest is not collected.';
    case 'retry':
      return 'The failed payment is tried again.';
    case 'chargeNow':
      return 'The next installment is charged straight away.';
    case 'changeNextDate':
      return `The next payment moves to ${date(change.date)}${change.moveRest ? ', and the later ones follow on from it' : ''}.`;
    case 'postpone':
      return `Every remaining payment moves ${change.periods === 1 ? 'one period' : `${change.periods} periods`} later.`;
    case 'skip':
      if (kind === 'recurring') return 'One gift is skipped, and is not collected later.';
      return `An installment is skipped, and ${change.how === 'forgive' ? 'is forgiven' : 'moves to the end of the plan'}.`;
    case 'respread': {
      const payments =
        change.installmentCount === 1
          ? 'one payment'
          : countPayments(change.installmentCount, rhythmOf(change));
      return `The balance is spread over ${payments}, from ${date(change.firstDueDate)}.`;
    }
    case 'forgive':
      return `${change.kind === 'scholarship' ? 'A scholarship' : 'A write-off'} of ${money(change.amountCents)} comes off the balance.`;
    case 'changeAmount':
      return `The gift changes to ${money(change.amountCents)}.`;
    case 'changeTotal':
      return `The order’s total changes to ${money(change.totalAmountCents)}.`;
    case 'recordPayment':
      return `A payment of ${money(change.amountCents)} is recorded (${offlineMethodName(change.method, locale).toLowerCase()}, received ${date(change.receivedOn)}).`;
    case 'reversePayment':
      return 'A payment that was entered by mistake is reversed, and is owed again.';
  }
}

/** The word that payers see for this kind of plan. */
export function planNounOf(kind: PlanKind = 'installments'): 'plan' | 'gift' {
  return kind === 'installments' ? 'plan' : 'gift';
}

export function planLabelOf(kind?: PlanKind): 'Plan' | 'Gift' {
  return planNounOf(kind) === 'gift' ? 'Gift' : 'Plan';
}

export function describeInFlight(amountCents: number, { money }: Formats): string | null {
  return amountCents > 0
    ? `A payment of ${money(amountCents)} is already on its way, and may still go through.`
    : null;
}

export function describePause(kind: PlanKind): string {
  return `Nothing is charged meanwhile. ${kind === 'recurring' ? 'Gifts that fall in the pause are skipped.' : 'Payments that fall in the pause move later.'}`;
}

/** Like `planNounOf`, in the longer form that headings use. */
export function planHeadingNounOf(kind?: PlanKind): string {
  return planNounOf(kind) === 'gift' ? 'gift' : 'payment plan';
}
