import { type LetterContext, facts, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

/**
 * The letter names neither the payer nor a plan, because the old e-mail address may have been a stranger's all along.
 */
export function emailChangedLetter(
  { maskedAddress }: MessageOf<'address_changed'>,
  { org }: LetterContext,
): Letter {
  const object = org.contactEmail
    ? `reply to this e-mail or write to ${org.contactEmail}`
    : `contact ${org.name}`;
  return {
    subject: `Your e-mail address has changed at ${org.name}`,
    heading: 'Your e-mail address has changed',
    paragraphs: [
      greeting(null),
      `Staff at ${org.name} have changed the e-mail address that they hold for you. Receipts and reminders now go to the new one, and pay links that were sent here no longer work.`,
      `If you did not ask for this, ${object} straight away to have it changed back.`,
    ],
    facts: facts({ 'New address': maskedAddress }),
    smallPrint: [`If you asked for this, or do not know ${org.name}, you do not need to do anything.`],
  };
}
