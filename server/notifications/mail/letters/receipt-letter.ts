import { minus } from '../../../../shared/platform/money.ts';
import { giftAcknowledgment, receiptThanks } from '../../../../shared/tax/receipts.ts';
import { type LetterContext, facts, formatsFor, greeting, type Letter, orderFacts } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function receiptLetter(message: MessageOf<'receipt'>, context: LetterContext): Letter {
  const { currency, nextPayment, note, order, coveredFeeCents } = message;
  const amount = context.money(message.amountCents, currency);
  const { money } = formatsFor(message, context);
  return {
    subject: `Receipt ${message.receiptNumber} from ${context.org.name}`,
    heading: `${amount} received`,
    paragraphs: [
      greeting(message.payerName),
      receiptThanks(message.purpose, context.org.name),
      ...(message.rescheduled
        ? ['So that missed payments do not fall together, your remaining dates have moved later.']
        : []),
      ...(note ? [note] : []),
    ],
    facts: [
      ...facts({ 'Receipt number': String(message.receiptNumber), For: message.description }),
      ...orderFacts(order?.lines ?? [], money),
      ...facts({
        'Discount for paying in full': order?.discountCents ? money(minus(order.discountCents)) : null,
        'Processing fee that you covered': coveredFeeCents ? money(coveredFeeCents) : null,
        'Amount paid': amount,
        Date: context.date(message.receivedOn),
        'Payment method': message.methodDescription,
        'Remaining balance':
          message.balanceCents === null ? null : context.money(message.balanceCents, currency),
        'Next payment':
          nextPayment &&
          `${context.money(nextPayment.amountCents, currency)} on ${context.date(nextPayment.dueDate)}`,
      }),
    ],
    smallPrint: giftAcknowledgment(message.purpose, context.org.country),
  };
}
