import { GUARANTEE } from '../../../../shared/gateways/direct-debit.ts';
import { type LetterContext, facts, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function pendingLetter(message: MessageOf<'payment_pending'>, context: LetterContext): Letter {
  const { verificationUrl, amountCents } = message;
  const hello = greeting(message.payerName);
  const details = facts({
    For: message.description,
    Amount: amountCents > 0 ? context.money(amountCents, message.currency) : null,
  });
  if (message.collectedOn) {
    const text = `${context.org.name} will collect your Direct Debit on or just after ${context.date(message.collectedOn)}. Your receipt follows once your bank has confirmed it.`;
    return {
      subject: 'Your Direct Debit payment is on its way',
      heading: 'Your payment is on its way',
      paragraphs: [hello, text],
      facts: details,
      smallPrint: [GUARANTEE],
    };
  }
  if (!verificationUrl) {
    const text = `Your bank payment to ${context.org.name} has started. It takes about four business days, and your receipt follows when it clears.`;
    return {
      subject: 'Your bank payment is on its way',
      heading: 'Your payment is on its way',
      paragraphs: [hello, text],
      facts: details,
    };
  }
  return {
    subject: 'Action needed: verify your bank account',
    heading: 'One more step: verify your bank account',
    paragraphs: [
      hello,
      `In one or two business days a small deposit will appear in your account. Enter its details within ten days, so that ${context.org.name} can collect your payments.`,
    ],
    facts: details,
    action: { label: 'Verify bank account', url: verificationUrl },
  };
}

export function paymentInFullFailedLetter(
  message: MessageOf<'payment_in_full_failed'>,
  context: LetterContext,
): Letter {
  const amount = context.money(message.amountCents, message.currency);
  return {
    subject: 'Action needed: payment failed',
    heading: `Your payment of ${amount} did not go through`,
    paragraphs: [
      greeting(message.payerName),
      `Your bank did not complete this payment. Please contact ${context.org.name} to pay another way.`,
    ],
    facts: facts({ For: message.description, Amount: amount, Reason: message.reason }),
  };
}

export function refundLetter(message: MessageOf<'refund'>, context: LetterContext): Letter {
  const amount = context.money(message.amountCents, message.currency);
  const { owedAgainOn } = message;
  return {
    subject: `Refund from ${context.org.name}`,
    heading: `${amount} refunded`,
    paragraphs: [
      greeting(message.payerName),
      `${context.org.name} has refunded ${amount}.${message.isOffline ? '' : ' It can take five to ten business days to appear on your statement.'}`,
      ...(owedAgainOn
        ? [`This amount goes back on your plan’s balance, and is due on ${context.date(owedAgainOn)}.`]
        : []),
    ],
    facts: facts({ For: message.description, Refunded: amount, To: message.methodDescription }),
  };
}
