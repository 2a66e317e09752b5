import {
  type Cents,
  cents,
  CURRENCIES,
  type Currency,
  CURRENCY_CODES,
  decimalText,
  MAX_AMOUNT_CENTS,
} from '../../../shared/platform/money.ts';

export type DecimalMark = 'point' | 'comma';

const LONGEST = 40;
const DOLLARS: Currency[] = ['USD', 'AUD', 'CAD', 'HKD', 'MXN', 'NZD', 'SGD'];

/** The currencies that each sign can stand for. */
const SIGNS = new Map<string, Currency[]>([
  ...CURRENCY_CODES.map((code): [string, Currency[]] => [code, [code]]),
  ...Object.entries<Currency[]>({
    $: DOLLARS,
    US$: ['USD'],
    A$: ['AUD'],
    AU$: ['AUD'],
    C$: ['CAD'],
    CA$: ['CAD'],
    HK$: ['HKD'],
    MX$: ['MXN'],
    NZ$: ['NZD'],
    S$: ['SGD'],
    R$: ['BRL'],
    '€': ['EUR'],
    '£': ['GBP'],
    '¥': ['JPY'],
    '₩': ['KRW'],
    '₹': ['INR'],
    '฿': ['THB'],
    FR: ['CHF'],
    FT: ['HUF'],
    KČ: ['CZK'],
    KR: ['DKK', 'NOK', 'SEK'],
    LEI: ['RON'],
    RM: ['MYR'],
    ZŁ: ['PLN'],
  }),
]);

const SHAPE =
  /^([-+(]?) ?(?:([^\d\s.,()+-]{1,3})\.? ?)?([-(]?) ?([\d.,' ]*\d)(?:[.,]-?)? ?(?:([^\d\s.,()+-]{1,3})\.?)? ?([-)]?)$/;
const EXPONENT = /^-?\d(?:[.,]\d+)?E[+-]?\d{1,2}$/;
const GROUPED = /^[1-9]\d{0,2}(?:_\d{2,3})*_\d{3}$/;
const TWO_WAYS = /^[1-9]\d{0,2}([.,])\d{3}$/;

interface Written {
  digits: string;
  isNegative: boolean;
  currencies: Currency[] | null;
}

function takeApart(cell: string): Written | null {
  if (cell.length > LONGEST) return null;
  const text = cell.normalize('NFKC').toUpperCase().replace(/[−–]/g, '-').replaceAll('’', "'");
  if (EXPONENT.test(text)) {
    const number = Number(text.replace(',', '.'));
    return { digits: Math.abs(number).toFixed(6), isNegative: number < 0, currencies: null };
  }
  const [, lead = '', before, inner = '', digits, after, trail = ''] = SHAPE.exec(text) ?? [];
  const signs = [before, after].flatMap((sign) => (sign ? [SIGNS.get(sign)] : []));
  if (!digits || signs.includes(undefined)) return null;
  return { digits, isNegative: /[-(]/.test(lead + inner + trail), currencies: signs.at(-1) ?? null };
}

export function looksLikeAmount(cell: string): boolean {
  return takeApart(cell) !== null;
}

/** The currencies that a code, a sign or an amount's sign can stand for. */
export function currenciesShownBy(cell: string): Currency[] | null {
  return (
    SIGNS.get(cell.normalize('NFKC').toUpperCase().replace(/\.$/, '')) ?? takeApart(cell)?.currencies ?? null
  );
}

function markOf(digits: string): DecimalMark | null {
  const last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (last < 0) return null;
  const isRepeated = digits.indexOf(digits.charAt(last)) < last;
  return (digits[last] === '.') === isRepeated ? 'comma' : 'point';
}

/** What an amount says about its file's decimal mark. "1,200" could be either, unless it is in dollars or pounds. */
export function markShownBy(cell: string): DecimalMark | 'either' | null {
  const written = takeApart(cell);
  if (!written) return null;
  const lone = TWO_WAYS.exec(written.digits)?.[1];
  if (!lone) return markOf(written.digits);
  return lone === ',' && /^-?[$£¥]/.test(cell) ? 'point' : 'either';
}

/** Signed. The file's decimal mark matters only for an amount that could be read in two ways. */
export function readAmount(
  cell: string,
  currency: Currency,
  fileMark: DecimalMark,
): { amountCents: Cents } | { error: string } {
  const { decimals } = CURRENCIES[currency];
  const unreadable = { error: `is not an amount, such as ${decimalText(120 * 10 ** decimals, currency)}` };
  const written = takeApart(cell);
  if (!written) return unreadable;
  const { digits, isNegative, currencies } = written;
  if (currencies && !currencies.includes(currency)) return { error: `is not in ${currency}` };

  const mark = TWO_WAYS.test(digits) ? fileMark : markOf(digits);
  const [grouped = '', fraction = '', ...more] = digits.split(mark === 'comma' ? ',' : '.');
  const whole = grouped.replace(/\D/g, '_');
  if (more.length > 0 || /\D/.test(fraction) || (whole.includes('_') && !GROUPED.test(whole)))
    return unreadable;
  if (/[1-9]/.test(fraction.slice(decimals)))
    return {
      error: decimals > 0 ? `has more than ${decimals} decimals` : `has decimals, and ${currency} has none`,
    };
  const amount = Number(whole.replaceAll('_', '') + fraction.slice(0, decimals).padEnd(decimals, '0'));
  if (amount > MAX_AMOUNT_CENTS)
    return { error: `is more than the limit, ${decimalText(MAX_AMOUNT_CENTS, currency)}` };
  return { amountCents: cents(isNegative && amount > 0 ? -amount : amount) };
}
