import { describeTotals } from '../../statement-print/statement.ts';
import { type LetterContext, facts, greeting, type Letter } from '../letter.ts';
import type { MessageOf } from '../messages.ts';

export function statementLetter(message: MessageOf<'statement'>, { org, date }: LetterContext): Letter {
  const { payerName, year, isCorrected, gifts } = message;
  const heading = `Your ${isCorrected ? 'corrected ' : ''}giving statement, ${year.label}`;
  return {
    subject: `${heading}, from ${org.name}`,
    heading,
    paragraphs: [
      greeting(payerName),
      isCorrected
        ? 'Your corrected statement is attached as a PDF. It replaces any that we sent before.'
        : `Thank you for giving to ${org.name}. Your statement is attached as a PDF. Keep it for your records.`,
    ],
    facts: facts({
      From: date(year.startsOn),
      To: date(year.endsOn),
      Gifts: gifts.length.toLocaleString(org.locale),
      'Total given': describeTotals(gifts, org.locale),
    }),
  };
}
