import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatMoney, MAX_AMOUNT_CENTS } from './money.ts';
import { parseAmount } from './parse-amount.ts';

test.each([
  ['1,000.00', 'en-US', 'USD', 100_000],
  ['$1,000', 'en-US', 'USD', 100_000],
  ['1000', 'en-US', 'USD', 100_000],
  [' usd 19.9 ', 'en-US', 'USD', 1990],
  ['.5', 'en-US', 'USD', 50],
  ['12.', 'en-US', 'USD', 1200],
  ['75,00', 'en-US', 'USD', 7500],
  ['75,00', 'de-DE', 'EUR', 7500],
  ['75.00', 'de-DE', 'EUR', 7500],
  ['1.000', 'de-DE', 'EUR', 100_000],
  ['1.234,56 €', 'de-DE', 'EUR', 123_456],
  ['1,234.56', 'de-DE', 'EUR', 123_456],
  ['1 234,56', 'fr-FR', 'EUR', 123_456],
  ['1’234.50', 'de-CH', 'CHF', 123_450],
  ['1,00,000', 'en-IN', 'INR', 10_000_000],
  ['$50', 'en-US', 'CAD', 5000],
  ['¥1.000', 'en-US', 'JPY', 1000],
  ['１２００', 'ja-JP', 'JPY', 1200],
])('%s typed in %s is read as %s %i', (text, locale, currency, amountCents) => {
  expect(parseAmount(text, currency, locale)).toEqual({ amountCents });
});

test.each([
  ['1.000', 'en-US', /two ways/],
  ['1,000', 'de-DE', /two ways/],
  ['0.125', 'en-US', /at most 2 decimals/],
  ['1,23,4', 'en-US', /Enter an amount/],
  ['1.2.3', 'en-US', /Enter an amount/],
  ['12 50', 'en-US', /Enter an amount/],
  ['€50', 'en-US', /Enter an amount/],
  ['1e3', 'en-US', /Enter an amount/],
  ['', 'en-US', /Enter an amount/],
  ['-5', 'en-US', /negative/],
  ['1000000', 'en-US', /\$999,999\.99/],
])('%s typed in %s is refused with its cause', (text, locale, cause) => {
  expect(parseAmount(text, 'USD', locale)).toEqual({ error: expect.stringMatching(cause) });
});

test('any amount that is shown can be typed back', () => {
  const locale = fc.constantFrom(
    'en-US',
    'en-GB',
    'en-IN',
    'de-DE',
    'de-CH',
    'fr-FR',
    'es-ES',
    'pt-BR',
    'sv-SE',
    'ja-JP',
  );
  const currency = fc.constantFrom('USD', 'EUR', 'GBP', 'JPY', 'SEK', 'CAD');
  fc.assert(
    fc.property(fc.integer({ min: 0, max: MAX_AMOUNT_CENTS }), currency, locale, (amountCents, code, tag) => {
      expect(parseAmount(formatMoney(amountCents, code, tag), code, tag)).toEqual({ amountCents });
    }),
    { seed: 8, numRuns: 500 },
  );
});
