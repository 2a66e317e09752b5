import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMoney } from '../../../shared/platform/money.ts';
import { markShownBy, readAmount } from './read-amount.ts';

test.each([
  ['1200', 'USD', 120000],
  ['$1,200.50', 'USD', 120050],
  ['1.200,5 €', 'EUR', 120050],
  ["CHF 1'200.-", 'CHF', 120000],
  ['1 200,50', 'EUR', 120050],
  ['1,20,000.00', 'INR', 12000000],
  ['１２.５', 'USD', 1250],
  ['1.2E+03', 'USD', 120000],
  ['(45.00)', 'USD', -4500],
  ['£-45', 'GBP', -4500],
  ['45.00-', 'USD', -4500],
  ['¥5,000', 'JPY', 5000],
  ['€50', 'USD', 'is not in USD'],
  ['33.3333', 'USD', 'has more than 2 decimals'],
  ['1,2,3', 'USD', 'is not an amount, such as 120.00'],
  ['12 50', 'USD', 'is not an amount, such as 120.00'],
  ['5k', 'USD', 'is not an amount, such as 120.00'],
  ['#REF!', 'USD', 'is not an amount, such as 120.00'],
  ['1000000', 'USD', 'is more than the limit, 999999.99'],
] as const)('%s in %s is %s', (cell, currency, expected) => {
  expect(Object.values(readAmount(cell, currency, 'point'))).toEqual([expected]);
});

test('only a lone mark before three digits depends on the file', () => {
  expect(['1,200', '1.200', '$1,200', '12,5', '1.200.000', '12'].map(markShownBy)).toEqual([
    'either',
    'either',
    'point',
    'comma',
    'comma',
    null,
  ]);
  expect([readAmount('1.200', 'EUR', 'comma'), readAmount('1.200', 'EUR', 'point')]).toEqual([
    { amountCents: 120000 },
    { amountCents: 120 },
  ]);
});

test('an amount is read back from the way any of these places writes it', () => {
  const locale = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'nl-NL', 'sv-SE');
  fc.assert(
    fc.property(fc.integer({ min: -99_999_999, max: 99_999_999 }), locale, (amountCents, each) => {
      expect(readAmount(formatMoney(amountCents, 'EUR', each), 'EUR', 'point')).toEqual({ amountCents });
    }),
    { seed: 8 },
  );
});
