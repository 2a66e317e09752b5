import { formatDate } from './format-date.ts';
import { type Currency, formatMoney } from './money.ts';

export interface Formats {
  locale: string;
  money: (amountCents: number) => string;
  date: (date: string) => string;
}

export function formatsOf(locale: string, currency: Currency): Formats {
  return {
    locale,
    money: (amountCents) => formatMoney(amountCents, currency, locale),
    date: (date) => formatDate(date, locale),
  };
}
