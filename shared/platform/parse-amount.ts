import { type Cents, cents, CURRENCIES, type Currency, formatMoney, MAX_AMOUNT_CENTS } from './money.ts';

export type ParsedAmount = { amountCents: Cents } | { error: string };

/** A first group that does not start with zero, then groups of three, or of two as in India. */
const GROUPED = /^[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}$/;

/**
 * Reads an amount as a person types it. Either "." or "," may mark the decimals. The locale matters only for
 * one mark before exactly three digits, which is a thousands separator if that is how the locale writes one.
 */
export function parseAmount(text: string, currency: Currency, locale: string): ParsedAmount {
  const { decimals } = CURRENCIES[currency];
  const typed = withoutCurrency(text.normalize('NFKC'), currency, locale);
  const unreadable = {
    error: `Enter an amount, such as ${formatMoney(120 * 10 ** decimals, currency, locale)}.`,
  };
  if (/^[-−(]/.test(typed)) return { error: 'The amount cannot be negative.' };
  if (!/^[\d.,'’ ]*\d[.,]?$/.test(typed)) return unreadable;

  const lone = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(typed)?.[1];
  if (lone && decimals > 0 && lone !== groupSeparatorOf(locale)) {
    const plain = typed.replace(lone, '');
    return { error: `“${typed}” can be read two ways. Type ${plain}, or use at most ${decimals} decimals.` };
  }

  const point = lone ? -1 : decimalPointOf(typed);
  const whole = (point < 0 ? typed : typed.slice(0, point)).replace(/\D/g, '_');
  const fraction = point < 0 ? '' : typed.slice(point + 1);
  if ((whole.includes('_') && !GROUPED.test(whole)) || /\D/.test(fraction)) return unreadable;
  if (/[1-9]/.test(fraction.slice(decimals))) {
    return { error: decimals > 0 ? `Use at most ${decimals} decimals.` : `${currency} has no decimals.` };
  }

  const amount = Number(whole.replaceAll('_', '') + fraction.slice(0, decimals).padEnd(decimals, '0'));
  if (amount > MAX_AMOUNT_CENTS) {
    return { error: `The most that can be charged is ${formatMoney(MAX_AMOUNT_CENTS, currency, locale)}.` };
  }
  return { amountCents: cents(amount) };
}

/** Only the currency's own signs go, so that "€50" is not taken for fifty dollars. */
function withoutCurrency(text: string, currency: Currency, locale: string): string {
  const signs = (['code', 'symbol', 'narrowSymbol'] as const).map(
    (currencyDisplay) =>
      new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay })
        .formatToParts(1)
        .find((part) => part.type === 'currency')?.value ?? currency,
  );
  const upperCase = text.toUpperCase();
  return signs
    .reduce((rest, sign) => rest.replace(sign.normalize('NFKC').toUpperCase(), ''), upperCase)
    .trim();
}

function groupSeparatorOf(locale: string): string | undefined {
  return new Intl.NumberFormat(locale).formatToParts(1_000_000).find((part) => part.type === 'group')?.value;
}

/** The last mark is the decimal one unless it repeats, as in "1,000,000". */
function decimalPointOf(typed: string): number {
  const last = Math.max(typed.lastIndexOf('.'), typed.lastIndexOf(','));
  return last >= 0 && typed.indexOf(typed.charAt(last)) === last ? last : -1;
}
