import { brandOf, passesLuhn } from '../../../shared/platform/card-number.ts';
import type { Problem } from './field-group.ts';

export const FIELDS = ['number', 'expiry', 'cvc'] as const;
type Field = (typeof FIELDS)[number];

/** Digits only. */
type CardDigits = Record<Field, string>;

export function lengthOf(field: Field, number: string): number {
  const isAmex = brandOf(number) === 'amex';
  return { number: isAmex ? 15 : 16, expiry: 4, cvc: isAmex ? 4 : 3 }[field];
}

export function formatField(field: Field, card: CardDigits): string {
  // No month starts with 2 to 9, so the zero is implied.
  const typed = field === 'expiry' ? card.expiry.replace(/^[2-9]/, '0$&') : card[field];
  const digits = typed.slice(0, lengthOf(field, card.number));
  if (field === 'cvc') return digits;
  if (field === 'expiry') return digits.replace(/^\d\d(?=\d)/, '$& / ');
  if (brandOf(digits) !== 'amex') return digits.replace(/\d{4}(?=\d)/g, '$& ');
  return [digits.slice(0, 4), digits.slice(4, 10), digits.slice(10)].join(' ').trim();
}

export function expiryOf({ expiry }: CardDigits): { expMonth: number; expYear: number } {
  return { expMonth: Number(expiry.slice(0, 2)), expYear: 2000 + Number(expiry.slice(2)) };
}

export function problemOf(field: Field, card: CardDigits, today: Date): Problem | null {
  if (card[field].length < lengthOf(field, card.number)) {
    const name = { number: 'card number', expiry: 'card’s expiration date', cvc: 'card’s security code' }[
      field
    ];
    return { code: `incomplete_${field}`, message: `Your ${name} is incomplete.` };
  }
  if (field === 'number' && !passesLuhn(card.number)) {
    return { code: 'invalid_number', message: 'Your card number is invalid.' };
  }
  return field === 'expiry' ? expiryProblem(card, today) : null;
}

function expiryProblem(card: CardDigits, today: Date): Problem | null {
  const { expMonth, expYear } = expiryOf(card);
  if (expMonth < 1 || expMonth > 12) {
    return { code: 'invalid_expiry_month', message: 'Your card’s expiration date is invalid.' };
  }
  if (Date.UTC(expYear, expMonth) > today.getTime()) return null;
  return { code: 'invalid_expiry_year_past', message: 'Your card’s expiration date is in the past.' };
}
