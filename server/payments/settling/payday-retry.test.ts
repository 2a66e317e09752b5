import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PAYDAYS } from '../../../shared/payments/paydays.ts';
import { addDays, daysBetween } from '../../../shared/platform/calendar.ts';
import { afterPayday } from './payday-retry.ts';
import { nextRetryDate } from './retry-date.ts';

test.each([
  ['fridays', '2027-03-02', undefined, '2027-03-06'],
  ['twice_monthly', '2027-03-02', undefined, '2027-03-16'],
  ['twice_monthly', '2027-03-16', undefined, '2027-03-16'],
  ['twice_monthly', '2027-03-02', '2027-03-07', '2027-03-02'],
  ['day_25', '2027-03-02', '2027-03-26', '2027-03-26'],
  ['month_end', '2027-03-02', undefined, '2027-03-02'],
  ['none', '2027-03-02', undefined, '2027-03-02'],
])(
  'with payday %s, a retry of 1 March that is planned for %s and may wait until %s is on %s',
  (payday, planned, lastDay, expected) => {
    expect(afterPayday(payday, planned, { firstFailedOn: '2027-03-01', lastDay })).toBe(expected);
  },
);

test('retries that wait for payday are never sooner, closer together or more than the policy’s', () => {
  const policies = fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(
      policies,
      fc.nat(365),
      fc.nat(5),
      fc.constantFrom(...Object.keys(PAYDAYS)),
      (days, start, maxRetryAttempts, payday) => {
        const firstFailedOn = addDays('2027-01-01', start);
        const retries = { retryDays: days.toSorted((a, b) => a - b), maxRetryAttempts, firstFailedOn };
        const gaps = (keepsGaps, move) => {
          const tries = [firstFailedOn];
          for (
            let next;
            (next = nextRetryDate({ ...retries, keepsGaps, declineCount: tries.length }, tries.at(-1)));
          )
            tries.push(move(next));
          return tries.slice(1).map((day, place) => daysBetween(tries[place], day));
        };
        const plain = gaps(false, (day) => day);
        const waiting = gaps(true, (day) => afterPayday(payday, day, { firstFailedOn, lastDay: undefined }));
        expect(waiting.map((gap, place) => gap >= plain[place])).toEqual(plain.map(() => true));
      },
    ),
    { seed: 8, numRuns: 60 },
  );
});
