import { expect, test } from 'vitest';
import { lastTaxYear, yearStartingOn, yearsWith } from './statement-years.ts';

test.each([
  ['US', '2027-01-01', ['2027']],
  ['GB', '2027-04-05', ['2026–27 tax year', '2027']],
  ['GB', '2027-04-06', ['2027–28 tax year', '2027']],
  ['AU', '2027-06-30', ['2026–27 tax year', '2027']],
])('in %s, %s falls in %j', (country, day, labels) => {
  expect(yearsWith(country, [day]).map(({ label }) => label)).toEqual(labels);
});

test.each([
  ['US', '2027-12-31', '2026-12-31'],
  ['US', '2028-01-01', '2027-12-31'],
  ['GB', '2028-04-05', '2027-04-05'],
  ['GB', '2028-04-06', '2028-04-05'],
])('in %s on %s, the last tax year ended on %s', (country, today, endsOn) => {
  expect(lastTaxYear(country, today).endsOn).toBe(endsOn);
});

test.each(['2027-04-06', '2027-01-02', '0000-01-01', 'last', ''])('no US year starts on “%s”', (day) => {
  expect(yearStartingOn('US', day)).toBeNull();
});
