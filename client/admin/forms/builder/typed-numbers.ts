import type { Currency } from '../../../../shared/platform/money.ts';
import type { Problems } from '../../api/failure.ts';
import { amountText, readAmount } from '../../ui/fields/amount-input.tsx';

// An empty field reads as null, and an unreadable one as NaN, which the schemas refuse in their own words.

export function wholeNumberOf(text: string): number | null {
  if (!text.trim()) return null;
  return /^\d+$/.test(text.trim()) ? Number(text) : NaN;
}

/** "2.9", "2,9" or "25%" */
export function basisPointsOf(text: string): number | null {
  if (!text.trim()) return null;
  const [, whole, fraction = ''] =
    /^(?=[.,]?\d)(\d*)(?:[.,](\d{0,2})0*)?\s*%?$/.exec(text.normalize('NFKC').trim()) ?? [];
  return whole === undefined ? NaN : Number(whole + fraction.padEnd(2, '0'));
}

export function percentText(basisPoints: number): string {
  return (basisPoints / 100).toLocaleString(navigator.language, { numberingSystem: 'latn' });
}

/** "50/25/25". A comma marks decimals, unless nothing else parts the numbers. */
export function sharesOf(text: string): number[] {
  const parts = text
    .replaceAll('%', '')
    .split(/,\s|[/;+\s]/)
    .filter(Boolean);
  const [lone] = parts.length === 1 && !/^100[.,]0*$/.test(parts.join('')) ? parts : [];
  return (lone?.split(',') ?? parts).map((part) => basisPointsOf(part) ?? NaN);
}

export function optionalAmountText(amountCents: number | null, currency: Currency): string {
  return amountCents === null ? '' : amountText(amountCents, currency);
}

/** Collects why amounts could not be read, which says more than a schema can. */
export function amountReader(currency: Currency): {
  amountOf: (text: string, path: string) => number | null;
  unreadable: Problems;
} {
  const unreadable: Problems = {};
  function amountOf(text: string, path: string): number | null {
    if (!text.trim()) return null;
    const read = readAmount(text, currency);
    if ('amountCents' in read) return read.amountCents;
    unreadable[path] = read.error;
    return NaN;
  }
  return { amountOf, unreadable };
}
