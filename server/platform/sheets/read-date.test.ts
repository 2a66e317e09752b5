import { expect, test } from 'vitest';
import { orderShownBy, readDate } from './read-date.ts';

const setting = { order: 'dmy', timeZone: 'America/Chicago', isUtc: false } as const;

test.each([
  '2027-03-04',
  '2027/3/4',
  '20270304',
  '04/03/2027',
  '4.3.27',
  '4 Mar 2027',
  '04-MAR-27',
  '4th March 2027',
  '4. März 2027',
  'Thursday, March 4, 2027',
  'Mar. 4, 2027 11:30 pm',
  '46450',
  '2027-03-04T00:00:00.000Z',
  '2027-03-05T03:00:00.000+0000',
  '2027-03-05 08:00 +05:30',
])('%s is the fourth of March', (cell) => {
  expect(readDate(cell, setting)).toBe('2027-03-04');
});

test.each([
  '2027-02-29',
  '31/04/2027',
  '01/31/2027',
  'March 2027',
  '4 Jui 2027',
  '0027-03-04',
  '1200',
  'soon',
])('%s is no date', (cell) => {
  expect(readDate(cell, setting)).toBeNull();
});

test('a time in a UTC column falls on the organization’s own day', () => {
  expect([true, false].map((isUtc) => readDate('2027-01-01 03:15', { ...setting, isUtc }))).toEqual([
    '2026-12-31',
    '2027-01-01',
  ]);
});

test('a date shows its file’s order only if it can be read one way', () => {
  expect(['31/01/2027', '1/31/27 9:00', '03/04/2027', '05/05/2027', '2027-03-04'].map(orderShownBy)).toEqual([
    'dmy',
    'mdy',
    'either',
    null,
    null,
  ]);
});
