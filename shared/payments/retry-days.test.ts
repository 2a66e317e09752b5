import { expect, test } from 'vitest';
import { retryDaysOf } from './retry-days.ts';

test.each([
  ['list', [2, 5], [2, 5]],
  ['exponential', [1, 9], [1, 3, 7, 15, 31, 61, 91, 121]],
  ['exponential', [5], [5, 15, 35, 65, 95, 125, 155, 185]],
])('%s backoff from %j tries again on days %j', (retryBackoff, retryDays, days) => {
  expect(retryDaysOf({ retryBackoff, retryDays })).toEqual(days);
});
