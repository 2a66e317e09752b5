import { expect, test } from 'vitest';
import { bankProblemOf } from './bank-rules.ts';

test.each([
  ['routing', '11000000', 'incomplete_routing_number'],
  ['routing', '110000001', 'invalid_routing_number'],
  ['routing', '110000000', undefined],
  ['account', '123', 'incomplete_account_number'],
  ['account', '000123456789', undefined],
] as const)('the %s number %s has the problem %s', (field, digits, code) => {
  expect(bankProblemOf(field, digits)?.code).toBe(code);
});
