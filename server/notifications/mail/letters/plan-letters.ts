import { chargeToday, coveredFeesOf } from '../../../../shared/forms/option-charges.ts';
import { planLabelOf, planNounOf, planHeadingNounOf } from '../../../../shared/payments/describe-change.ts';
import { describeChargeDay, describeInstallments } from '../../../../shared/plans/frequency.ts';
import {
  type LetterContext,
  facts,
  formatsFor,
  greeting,
  type Letter,
  orderFacts,
  PAY_LINK_NOTE,
  scheduleLines,
} from '../letter.ts';
import type { MessageOf } from '../messages.ts';
import { giftConfirmationLetter, giftEndedLetter } from './gift-letters.ts';

export function confirmationLetter(message: MessageOf<'plan_confirmation'>, context: LetterContext): Letter {
  if (planNounOf(message.planKind) === 'gift') return giftConfirmationLetter(message, context);
  const { option, planName, note } = message;
  const formats = formatsFor(message, context);
  const { money } = formats;
  const feeCents = coveredFeesOf(option);
  const later = option.installments.filter(({ dueToday }) => !dueToday);
  const how = option.autoCharge
    ? `Each payment is charged automatically ${describeChargeDay(option.chargeDaysBefore)}.`
    : 'On each due date we e-mail you a link to pay.';
  return {
    subject: `Your payment plan is confirmed: ${planName}`,
    heading: 'Your payment plan is confirmed',
    paragraphs: [
      greeting(message.payerName),
      `You have a payment plan with ${context.org.name} for ${planName}. ${how}`,
      ...(note ? [note] : []),
    ],
    facts: [
      ...orderFacts(message.lines ?? [], money),
      ...facts({
        Total: money(option.totalAmountCents),
        'Processing fees that you cover': feeCents > 0 ? money(feeCents) : null,
        'Due at sign-up': money(chargeToday(option)),
        'Remaining balance': money(option.totalAmountCents - option.dueTodayCents),
        Plan: describeInstallments(later, option, money),
        'Payment method': message.methodDescription,
      }),
    ],
    schedule: scheduleLines(later, formats),
    smallPrint: [`On ${context.instant(message.acceptedAt)} you agreed: “${option.authorizationText}”`],
  };
}

export function reminderLetter(message: MessageOf<'reminder'>, context: LetterContext): Letter {
  const amount = context.money(message.amountCents, message.currency);
  const date = context.date(message.dueDate);
  const chargeDate = message.chargeDate && context.date(message.chargeDate);
  const letter = {
    subject: 'Upcoming payment reminder',
    heading: chargeDate ? `${amount} will be charged on ${chargeDate}` : `${amount} is due on ${date}`,
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      Amount: amount,
      'Due date': date,
      'Payment method': message.methodDescription,
    }),
  };
  const hello = greeting(message.payerName);
  if (!message.isAutomatic) {
    const text = `Your next payment to ${context.org.name} is coming up. We will e-mail you a link to pay on the day.`;
    return { ...letter, paragraphs: [hello, text] };
  }
  return {
    ...letter,
    paragraphs: [
      hello,
      message.submittedOn
        ? `${context.org.name} will collect it by Direct Debit on that day, or on the next working day. You do not need to do anything. To change this payment, do so before ${context.date(message.submittedOn)}.`
        : `${context.org.name} will charge your next payment automatically. You do not need to do anything.`,
    ],
    action: { label: 'Update payment method', url: context.payLink(message.planId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}

export function paymentDueLetter(message: MessageOf<'payment_due'>, context: LetterContext): Letter {
  const amount = context.money(message.amountCents, message.currency);
  return {
    subject: `Payment due: ${message.planName}`,
    heading: `${amount} is now due`,
    paragraphs: [
      greeting(message.payerName),
      `A payment to ${context.org.name} is due. You can pay it online in a minute.`,
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      Amount: amount,
      'Due date': context.date(message.dueDate),
      'Transfer reference': message.bankReference ?? null,
    }),
    action: { label: `Pay ${amount}`, url: context.payLink(message.planId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}

export function paymentFailedLetter(message: MessageOf<'payment_failed'>, context: LetterContext): Letter {
  const amount = context.money(message.amountCents, message.currency);
  const { remedy, nextRetryDate } = message;
  const noun = planNounOf(message.planKind);
  const next = {
    retry: `We will try again on ${nextRetryDate ? context.date(nextRetryDate) : 'a later day'}. To settle it sooner, or to pay another way, use the button below.`,
    confirm: `Your bank wants to check that it is you, which takes a minute. Your ${noun} is on hold until then.`,
    stopped: `We will not try this payment method again, so your ${noun} is on hold until you update it.`,
    paused: `Your ${noun} is paused, and nothing more is charged for now. You can update your payment method meanwhile.`,
    pay: 'It is still due. You can pay it with the button below.',
  }[remedy];
  return {
    subject: 'Action needed: payment failed',
    heading:
      remedy === 'confirm'
        ? `Confirm your payment of ${amount}`
        : `Your payment of ${amount} did not go through`,
    paragraphs: [
      greeting(message.payerName),
      `${context.org.name} could not collect your payment. ${next}`,
      ...(noun === 'gift' ? ['To skip or cancel this gift instead, use the link at the bottom.'] : []),
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      Amount: amount,
      'Due date': context.date(message.dueDate),
      'Payment method': message.methodDescription,
      Reason: message.reason,
    }),
    action:
      remedy === 'confirm'
        ? { label: 'Confirm payment', url: context.payLink(message.planId, 'confirm') }
        : {
            label: remedy === 'pay' ? `Pay ${amount}` : 'Update payment method',
            url: context.payLink(message.planId),
          },
    smallPrint: [PAY_LINK_NOTE],
  };
}

export function authorizationNeededLetter(
  message: MessageOf<'authorization_needed'>,
  context: LetterContext,
): Letter {
  if (message.hasMandateEnded) {
    return {
      subject: 'Your Direct Debit has ended',
      heading: 'Your Direct Debit has ended',
      paragraphs: [
        greeting(message.payerName),
        `Your ${message.methodDescription} has been canceled or has expired, so ${context.org.name} will collect nothing more with it. To carry on with ${message.planName}, set up another or pay another way.`,
      ],
      action: { label: 'Update payment method', url: context.payLink(message.planId) },
      smallPrint: [PAY_LINK_NOTE],
    };
  }
  return {
    subject: 'Action needed: confirm your new card',
    heading: 'Your bank has replaced your card',
    paragraphs: [
      greeting(message.payerName),
      `The card for ${message.planName} is now your ${message.methodDescription}. Because its brand has changed, ${context.org.name} needs your authorization again. Your ${planNounOf(message.planKind)} is on hold until then.`,
    ],
    action: { label: 'Update payment method', url: context.payLink(message.planId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}

export function completedLetter(message: MessageOf<'plan_completed'>, context: LetterContext): Letter {
  if (message.planKind === 'recurring') return giftEndedLetter(message, context);
  return {
    subject: `Your ${planHeadingNounOf(message.planKind)} is complete: ${message.planName}`,
    heading: 'All paid. Thank you!',
    paragraphs: [
      greeting(message.payerName),
      `You have made the last payment of your ${planNounOf(message.planKind)} with ${context.org.name}. Nothing more will be charged.`,
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      'Total paid': context.money(message.paidCents, message.currency),
    }),
  };
}

export function newLinkLetter(message: MessageOf<'new_link'>, context: LetterContext): Letter {
  return {
    subject: `Your payment link: ${message.planName}`,
    heading: 'Here is your link',
    paragraphs: [
      greeting(message.payerName),
      `Use it to update your payment method or pay what is due for ${message.planName}.`,
    ],
    action: { label: `Open your ${planNounOf(message.planKind)}`, url: context.payLink(message.planId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}
