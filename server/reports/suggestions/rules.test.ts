import { expect, test } from 'vitest';
import { addDays, calendarDate } from '../../../shared/platform/calendar.ts';
import { findGiftPattern, nextGiftDate } from './gift-pattern.ts';
import { findUnusualDays } from './unusual-day.ts';

const TODAY = calendarDate('2027-04-10');

test.each([
  ['monthly, give or take a weekend', '2027-04-03 2027-03-01 2027-02-02', 'monthly 1 2027-05-03'],
  [
    'monthly around an extra gift',
    '2027-04-08:900 2027-03-31 2027-02-28 2027-02-14:900 2027-01-31',
    'monthly 1 2027-04-30',
  ],
  ['monthly, a little more each time', '2027-04-01:27 2027-03-01:26 2027-02-01', 'monthly 1 2027-05-01'],
  ['weekly', '2027-04-04 2027-03-28 2027-03-21 2027-03-14', 'weekly 1 2027-04-11'],
  ['every two weeks', '2027-04-02 2027-03-19 2027-03-05 2027-02-19', 'weekly 2 2027-04-16'],
  ['quarterly', '2027-03-15 2026-12-18 2026-09-14', 'quarterly 1 2027-06-15'],
  ['each Christmas', '2026-12-24 2025-12-12 2024-12-20', 'yearly 1 2027-12-24'],
  ['only twice', '2027-04-01 2027-03-01', null],
  ['only three weeks', '2027-04-04 2027-03-28 2027-03-21', null],
  ['at uneven gaps', '2027-04-01 2027-03-20 2027-01-25 2027-01-02', null],
  ['of unlike amounts', '2027-04-01:100 2027-03-01:60 2027-02-01', null],
  ['monthly, but no longer', '2027-01-01 2026-12-01 2026-11-01', null],
])('gifts that came %s', (_, written, expected) => {
  const gifts = written
    .split(' ')
    .map((gift) => ({ receivedOn: gift.slice(0, 10), amountCents: Number(gift.slice(11) || 25) * 100 }));
  const pattern = findGiftPattern(gifts, TODAY);
  expect(pattern && `${pattern.frequency} ${pattern.intervalCount} ${nextGiftDate(pattern, TODAY)}`).toBe(
    expected,
  );
});

test.each([
  ['a billing day with the usual share of declines', [1, 20], [50, 1000], false],
  ['three times the usual share', [1, 20], [15, 100], true],
  ['too few to tell', [0, 20], [4, 4], false],
  ['a few declines among many, after weeks with none', [0, 20], [6, 200], false],
  ['a bad first day', [0, 0], [5, 10], true],
  ['as many refunds as on any day', [4, 1], [9, 1], false],
])('%s', (_, usual, last, isUnusual) => {
  const days = Array.from({ length: 70 }, (_, place) => {
    const [count, outOf] = place === 69 ? last : usual;
    return { day: addDays(TODAY, place - 69), count, outOf };
  });
  expect(findUnusualDays(days).map(({ day }) => day)).toEqual(isUnusual ? [TODAY] : []);
});
