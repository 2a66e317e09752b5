import { awaitsVerifying, describeCover, ORAL_CANCELLATION_DAYS } from '../../../../shared/tax/gift-aid.ts';
import { type LetterContext, facts, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

const HEADINGS = {
  declared: 'Your Gift Aid declaration',
  verified: 'Your Gift Aid declaration is confirmed',
  corrected: 'Your Gift Aid details have changed',
  canceled: 'Your Gift Aid declaration is canceled',
};

/** For an oral declaration this letter is the written record that HMRC requires, so it states the whole declaration. */
export function giftAidLetter(
  message: MessageOf<'gift_aid'>,
  { org, date, portalLink }: LetterContext,
): Letter {
  const { change, charityName, source, coversFrom } = message;
  const isOral = change === 'declared' && source === 'oral';
  const isWaiting = awaitsVerifying(message) && coversFrom !== null;
  const opening = {
    declared: isOral
      ? `This is the written record of the declaration that you gave ${charityName} by word of mouth:`
      : `Thank you. ${charityName} can claim 25p from HMRC for each £1 that you give. You declared:`,
    verified: `It now covers your other gifts to ${charityName} too. You declared:`,
    corrected: `${charityName} now holds the details below for this declaration:`,
    canceled: `You can make a new one at any time. ${charityName} no longer relies on this one, except as shown below:`,
  }[change];
  return {
    subject: `${HEADINGS[change]}: ${org.name}`,
    heading: HEADINGS[change],
    paragraphs: [
      greeting(message.payerName),
      opening,
      `“${message.wording}”`,
      ...(isOral
        ? [`If you cancel it within ${ORAL_CANCELLATION_DAYS} days of this e-mail, it counts as never made.`]
        : []),
      ...(isWaiting
        ? [
            `So far it covers only the gift that it was made with. Confirm that it is yours, and it covers all your gifts from ${date(coversFrom)}.`,
          ]
        : []),
    ],
    facts: facts({
      Charity: charityName,
      Donor: message.payerName,
      'Home address': message.homeAddress,
      'Declared on': date(message.declaredOn),
      Covers: describeCover(message, date),
    }),
    action:
      isWaiting && portalLink ? { label: 'Review and confirm', url: `${portalLink}#gift-aid` } : undefined,
    smallPrint: [
      change === 'canceled'
        ? `If you did not ask for this, tell ${org.name}.`
        : `Tell ${org.name} if this was not you, if your name or home address changes, or if you no longer pay enough tax. You can cancel at any time.`,
    ],
  };
}
