import { coveredFeesOf } from '../../../../shared/forms/option-charges.ts';
import { describeRepetition } from '../../../../shared/plans/frequency.ts';
import { type LetterContext, facts, formatsFor, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function giftConfirmationLetter(
  message: MessageOf<'plan_confirmation'>,
  context: LetterContext,
): Letter {
  const { option, planName, note } = message;
  const formats = formatsFor(message, context);
  const [first] = option.installments;
  const feeCents = coveredFeesOf(option);
  const heading = `Your ${first?.repeats ? 'recurring gift' : 'gift'} is set up`;
  return {
    subject: `${heading}: ${planName}`,
    heading,
    paragraphs: [
      greeting(message.payerName),
      `Thank you for giving to ${context.org.name}. We charge it automatically, and you can change or cancel it at any time by the link at the bottom.`,
      ...(note ? [note] : []),
    ],
    facts: facts({
      Gift: planName,
      Amount: [
        formats.money(option.totalAmountCents),
        first?.repeats && describeRepetition(first.repeats, formats.date),
      ]
        .filter(Boolean)
        .join(' '),
      'Processing fee, on top': feeCents > 0 ? formats.money(feeCents) : null,
      [first?.repeats ? 'First gift' : 'Date']: formats.date(option.anchorDate),
      'Payment method': message.methodDescription,
    }),
    smallPrint: [`On ${context.instant(message.acceptedAt)} you agreed: “${option.authorizationText}”`],
  };
}

export function giftEndedLetter(message: MessageOf<'plan_completed'>, context: LetterContext): Letter {
  return {
    subject: `Your recurring gift has ended: ${message.planName}`,
    heading: 'Thank you for giving',
    paragraphs: [
      greeting(message.payerName),
      `Your recurring gift to ${context.org.name} has reached its end date. Nothing more will be charged.`,
    ],
    facts: facts({
      Gift: message.planName,
      'Given in all': context.money(message.paidCents, message.currency),
    }),
  };
}
