import { expect, test } from 'vitest';
import { giftChoiceOf } from './giving.ts';

test.each([
  [['weekly', 'monthly', 'yearly'], 'monthly'],
  [['quarterly', 'yearly'], 'quarterly'],
])('a donor who is offered %j starts from %s', (frequencies, frequency) => {
  expect(giftChoiceOf({ frequencies }, { gift: null })).toMatchObject({ timing: 'recurring', frequency });
});
