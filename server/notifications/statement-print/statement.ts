import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { type Cents, type Currency, formatMoney, sumCents } from '../../../shared/platform/money.ts';
import type { StatementYear } from '../../../shared/tax/statement-years.ts';

export interface StatedGift {
  receivedOn: CalendarDate;
  description: string;
  currency: Currency;
  paidCents: Cents;
  /** What is left of the gift after every refund, reversal and reinstatement, even those made after the year ended. */
  amountCents: Cents;
}

/** What a statement says. It is stored in its e-mail, so a later release must still be able to read it. */
export interface Statement {
  payerName: string;
  year: StatementYear;
  issuedOn: CalendarDate;
  isCorrected: boolean;
  /** Oldest first. */
  gifts: StatedGift[];
}

export function byCurrency(gifts: StatedGift[]): [Currency, StatedGift[]][] {
  return [...new Set(gifts.map(({ currency }) => currency))]
    .sort()
    .map((currency) => [currency, gifts.filter((gift) => gift.currency === currency)]);
}

export function describeTotals(gifts: StatedGift[], locale: string): string {
  const totals = byCurrency(gifts).map(([currency, own]) => formatMoney(sumCents(own), currency, locale));
  return totals.join(' and ') || 'Nothing';
}
