import {
  describeChange,
  describeInFlight,
  planLabelOf,
  planNounOf,
  planHeadingNounOf,
} from '../../../../shared/payments/describe-change.ts';
import { sumCents } from '../../../../shared/platform/money.ts';
import { signLink } from '../../../platform/signed-links.ts';
import {
  type LetterContext,
  facts,
  formatsFor,
  greeting,
  type Letter,
  PAY_LINK_NOTE,
  scheduleLines,
} from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function planInvitationLetter(message: MessageOf<'plan_invitation'>, context: LetterContext): Letter {
  const { planName, schedule, needsAuthorization } = message;
  const formats = formatsFor(message, context);
  const noun = planNounOf(message.planKind);
  const how = {
    manual: 'On each due date we e-mail you a link to pay.',
    automatic: 'It is charged to your saved payment method.',
    provider: 'It is collected in the way that you arranged with them.',
  };
  const next = needsAuthorization
    ? 'Nothing is charged until you have looked it over, authorized it and added a payment method.'
    : how[message.collection ?? 'manual'];
  return {
    subject: needsAuthorization
      ? `Action needed: authorize your ${noun} for ${planName}`
      : `Your ${planHeadingNounOf(message.planKind)}: ${planName}`,
    heading: `A ${planHeadingNounOf(message.planKind)} has been set up for you`,
    paragraphs: [greeting(message.payerName), `${context.org.name} has set up this ${noun} for you. ${next}`],
    facts: facts({
      [planLabelOf(message.planKind)]: planName,
      Total: noun === 'plan' ? formats.money(sumCents(schedule)) : null,
    }),
    schedule: scheduleLines(schedule, formats),
    ...(needsAuthorization && {
      action: { label: 'Review and authorize', url: context.payLink(message.planId) },
      smallPrint: [PAY_LINK_NOTE],
    }),
  };
}

export function planChangedLetter(message: MessageOf<'plan_changed'>, context: LetterContext): Letter {
  const { planName, change, balanceCents, awaitsPayer } = message;
  const next = awaitsPayer
    ? 'No payment is taken until you have given your payment details.'
    : 'You do not need to do anything.';
  const formats = formatsFor(message, context);
  const heading = `Your ${planHeadingNounOf(message.planKind)} ${change.type === 'cancel' && message.schedule.length === 0 ? 'is canceled' : 'has changed'}`;
  return {
    subject: `${heading}: ${planName}`,
    heading,
    paragraphs: [
      greeting(message.payerName),
      [
        describeChange(change, formats, message.planKind),
        describeInFlight(message.inFlightCents ?? 0, formats),
        next,
      ]
        .filter(Boolean)
        .join(' '),
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: planName,
      'Remaining balance': balanceCents === null ? null : formats.money(balanceCents),
    }),
    schedule: scheduleLines(message.schedule, formats),
    ...(awaitsPayer && {
      action: { label: `Open your ${planNounOf(message.planKind)}`, url: context.payLink(message.planId) },
      smallPrint: [PAY_LINK_NOTE],
    }),
  };
}

export function changeProposedLetter(message: MessageOf<'change_proposed'>, context: LetterContext): Letter {
  const formats = formatsFor(message, context);
  return {
    subject: `Action needed: accept a change to ${message.planName}`,
    heading: `${context.org.name} proposes a change to your ${planNounOf(message.planKind)}`,
    paragraphs: [
      greeting(message.payerName),

      `This is what would change. ${describeChange(message.change, formats, message.planKind)}`,
      'You would pay more, or sooner, than you agreed to, so nothing changes unless you accept.',
    ],
    facts: facts({ [planLabelOf(message.planKind)]: message.planName }),
    schedule: scheduleLines(message.schedule, formats),
    scheduleTitle: 'Schedule if you accept',
    action: { label: 'Review the change', url: signLink(context.app, 'accept', message.changeId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}

export function cardExpiringLetter(message: MessageOf<'card_expiring'>, context: LetterContext): Letter {
  const noun = planNounOf(message.planKind);
  return {
    subject: 'Your card is about to expire',
    heading: 'Your card is about to expire',
    paragraphs: [
      greeting(message.payerName),
      `The card for your ${noun} with ${context.org.name} expires before the ${noun} ends. Add a new one now, and no payment will be missed.`,
    ],
    facts: facts({
      [planLabelOf(message.planKind)]: message.planName,
      Card: message.methodDescription,
      'Valid until': context.date(message.lastDay),
    }),
    action: { label: 'Update payment method', url: context.payLink(message.planId) },
    smallPrint: [PAY_LINK_NOTE],
  };
}
