import { EMAIL_CODE_MINUTES, PORTAL_LINK_DAYS } from '../../../../shared/platform/limits.ts';
import { type LetterContext, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function emailCodeLetter(message: MessageOf<'email_code'>, { app, org }: LetterContext): Letter {
  const code = app.secrets.decrypt(message.encryptedCode, org.id);
  if (!code) throw new Error('The code cannot be read, because APP_SECRET has changed.');
  return {
    subject: `Your code for ${org.name}`,
    heading: `Your code is ${code}`,
    paragraphs: [
      `Enter it on the form that you are filling in for ${org.name}. It works for ${EMAIL_CODE_MINUTES} minutes.`,
    ],
    smallPrint: [
      'Give this code to no one: it lets a form use your saved payment methods. If you did not ask for it, ignore this e-mail.',
    ],
  };
}

export function portalLinkLetter(
  _message: MessageOf<'portal_link'>,
  { org, portalLink }: LetterContext,
): Letter {
  const letter = { subject: `Your link for ${org.name}`, portalLink: null };
  const unasked = 'If you did not ask for this, ignore it.';
  if (!portalLink) {
    const text = `${org.name} has no payments under this address. If you gave them another one, ask again with that.`;
    return {
      ...letter,
      heading: 'We found nothing under this address',
      paragraphs: [text],
      smallPrint: [unasked],
    };
  }
  return {
    ...letter,
    heading: 'Here is your link',
    paragraphs: [`It opens your plans, gifts, receipts and payment methods at ${org.name}.`],
    action: { label: 'Open your payments', url: portalLink },
    smallPrint: [
      `It works for ${PORTAL_LINK_DAYS} days. Do not pass it on: it can use your saved payment methods. ${unasked}`,
    ],
  };
}

const NOT_YOU = 'If that was not you, please tell us at once.';

export function methodChangedLetter(
  { change, payerName, methodDescription }: MessageOf<'method_changed'>,
  { org }: LetterContext,
): Letter {
  const effect =
    change === 'added'
      ? `is now saved with ${org.name}. Nothing is charged to it until you choose it for something.`
      : `is no longer saved with ${org.name}.`;
  return {
    subject: `A payment method was ${change}`,
    heading: `A payment method was ${change}`,
    paragraphs: [greeting(payerName), `Your ${methodDescription} ${effect}`, NOT_YOU],
  };
}

export function methodReplacedLetter({
  planName,
  payerName,
  methodDescription,
}: MessageOf<'method_replaced'>): Letter {
  return {
    subject: `Your payment method is set: ${planName}`,
    heading: 'Your payment method is set',
    paragraphs: [
      greeting(payerName),
      `From now on, ${planName} is charged to your ${methodDescription}.`,
      NOT_YOU,
    ],
  };
}
