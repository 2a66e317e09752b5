import { expect, test } from 'vitest';
import { nextRetryDate } from './retry-date.ts';

test.each([
  [1, 3, '2027-03-01', '2027-03-02'],
  [3, 3, '2027-03-04', '2027-03-08'],
  [4, 3, '2027-03-08', null],
  [4, 5, '2027-03-08', '2027-03-15'],
  [5, 5, '2027-03-15', '2027-03-22'],
  [1, 0, '2027-03-01', null],
  [2, 3, '2027-03-20', '2027-03-21'],
])(
  'decline %i with %i retries allowed, on %s, is retried on %s',
  (declineCount, maxRetryAttempts, today, expected) => {
    expect(
      nextRetryDate(
        { retryDays: [1, 3, 7], firstFailedOn: '2027-03-01', declineCount, maxRetryAttempts },
        today,
      ),
    ).toBe(expected);
  },
);
