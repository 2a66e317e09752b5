import { remembering } from './remembering.ts';

/** A whole number of a currency's minor unit: cents, pence, or yen. */
export type Cents = number & { readonly __brand: 'Cents' };

/** The most that every payment method accepts. */
export const MAX_AMOUNT_CENTS = 99_999_999;

/** Decimal places as the gateway counts them, and the smallest charge that it takes. */
export const CURRENCIES = {
  AED: { decimals: 2, minimumCents: 200 },
  AUD: { decimals: 2, minimumCents: 50 },
  BRL: { decimals: 2, minimumCents: 50 },
  CAD: { decimals: 2, minimumCents: 50 },
  CHF: { decimals: 2, minimumCents: 50 },
  CZK: { decimals: 2, minimumCents: 1500 },
  DKK: { decimals: 2, minimumCents: 250 },
  EUR: { decimals: 2, minimumCents: 50 },
  GBP: { decimals: 2, minimumCents: 30 },
  HKD: { decimals: 2, minimumCents: 400 },
  HUF: { decimals: 2, minimumCents: 17_500 },
  INR: { decimals: 2, minimumCents: 50 },
  JPY: { decimals: 0, minimumCents: 50 },
  KRW: { decimals: 0, minimumCents: 50 },
  MXN: { decimals: 2, minimumCents: 1000 },
  MYR: { decimals: 2, minimumCents: 200 },
  NOK: { decimals: 2, minimumCents: 300 },
  NZD: { decimals: 2, minimumCents: 50 },
  PLN: { decimals: 2, minimumCents: 200 },
  RON: { decimals: 2, minimumCents: 200 },
  SEK: { decimals: 2, minimumCents: 300 },
  SGD: { decimals: 2, minimumCents: 50 },
  THB: { decimals: 2, minimumCents: 1000 },
  USD: { decimals: 2, minimumCents: 50 },
} as const;

export type Currency = keyof typeof CURRENCIES;

export const CURRENCY_CODES = Object.keys(CURRENCIES) as Currency[];

export function cents(amount: number): Cents {
  if (!Number.isSafeInteger(amount)) throw new RangeError(`${amount} is not a whole number of minor units.`);
  return amount as Cents;
}

export function minus(amount: number): Cents {
  return cents(-amount);
}

export function sumCents(items: readonly { amountCents: Cents }[]): Cents {
  return cents(items.reduce((sum, item) => sum + item.amountCents, 0));
}

/** The amount in major units as exact decimal text, such as "1200.00". */
export function decimalText(amountCents: number, currency: Currency): `${number}` {
  const { decimals } = CURRENCIES[currency];
  const digits = String(Math.abs(cents(amountCents))).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const fraction = decimals > 0 ? `.${digits.slice(point)}` : '';
  return `${amountCents < 0 ? '-' : ''}${digits.slice(0, point)}${fraction}` as `${number}`;
}

const formatterOf = remembering((locale: string, currency: Currency) => {
  const { decimals } = CURRENCIES[currency];
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
});

export function formatMoney(amountCents: number, currency: Currency, locale: string): string {
  return formatterOf(locale, currency).format(decimalText(amountCents, currency));
}
