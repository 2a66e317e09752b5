import { expect, test } from 'vitest';
import { formatField, problemOf } from './card-rules.ts';

const CARD = { number: '4242424242424242', expiry: '1230', cvc: '123' };
const TODAY = new Date('2027-01-15T12:00:00Z');

test.each([
  ['number', '42424', '4242 4'],
  ['number', '42424242424242429', '4242 4242 4242 4242'],
  ['number', '378282246310005', '3782 822463 10005'],
  ['expiry', '4', '04'],
  ['expiry', '123', '12 / 3'],
  ['cvc', '1234', '123'],
] as const)('the %s typed as %s reads %s', (field, typed, shown) => {
  expect(formatField(field, { ...CARD, [field]: typed })).toBe(shown);
});

test.each([
  ['number', '4242', 'incomplete_number'],
  ['number', '4242424242424241', 'invalid_number'],
  ['expiry', '1330', 'invalid_expiry_month'],
  ['expiry', '1226', 'invalid_expiry_year_past'],
  ['expiry', '0127', undefined],
  ['cvc', '12', 'incomplete_cvc'],
] as const)('the %s %s has the problem %s', (field, typed, code) => {
  expect(problemOf(field, { ...CARD, [field]: typed }, TODAY)?.code).toBe(code);
});
