import { expect, test } from 'vitest';
import { paymentOptionsOf } from './payment-options.ts';
import { templateSettings } from './schemas/template.ts';
import { templateProblems } from './template-problems.ts';

const template = (changes) =>
  templateSettings.parse({ name: 'Camp', totalAmountCents: 90_000, installmentCount: 3, ...changes });
const options = (changes, today = '2027-01-31') => paymentOptionsOf(template(changes), today, 'Pledgeline');
const down = { downPaymentRequired: true, downPaymentAmountCents: 30_000 };
const on = (startDate) => ({ startTiming: 'specific_date', startDate });

test.each([
  ['immediately', {}, 30_000, ['2027-01-31', '2027-02-28', '2027-03-31']],
  ['immediately, after a down payment', down, 30_000, ['2027-02-28', '2027-03-31', '2027-04-30']],
  ['next month', { startTiming: 'first_of_next_month' }, 0, ['2027-02-01', '2027-03-01', '2027-04-01']],
  ['on a later date', { ...down, ...on('2027-05-28') }, 30_000, ['2027-05-28', '2027-06-28', '2027-07-28']],
  [
    'on a date that is today',
    { ...down, ...on('2027-01-31') },
    50_000,
    ['2027-01-31', '2027-02-28', '2027-03-31'],
  ],
  ['on a date that has passed', on('2026-12-15'), 60_000, ['2027-01-31', '2027-01-31', '2027-02-15']],
])('a plan that starts %s has the right amount due today', (_, changes, dueTodayCents, dates) => {
  const plan = options(changes).at(-1);
  expect([plan.dueTodayCents, plan.installments.map(({ dueDate }) => dueDate)]).toEqual([
    dueTodayCents,
    dates,
  ]);
});

test.each([
  [{}, ['full', 'plan']],
  [{ allowPayInFull: false }, ['plan']],
  [{ allowPaymentPlan: false }, ['full']],
  [{ allowPayInFull: false, downPaymentRequired: true, downPaymentAmountCents: 90_000 }, ['full']],
  [{ allowPayInFull: false, ...on('2026-01-01') }, ['full']],
])('%o offers %o', (changes, kinds) => {
  expect(options(changes).map(({ kind }) => kind)).toEqual(kinds);
});

test('the authorization names the platform, unless the template has its own or nothing is charged automatically', () => {
  expect(options({})[1].authorizationText).toMatch(/^I authorize this organization and Pledgeline to charge/);
  expect(options({ authorizationText: 'I agree.' })[1].authorizationText).toBe('I agree.');
  expect(options({ autoCharge: false })[1].authorizationText).toMatch(/^I agree to pay/);
});

test.each([
  [{ totalAmountCents: 49 }, 'totalAmountCents'],
  [{ allowPayInFull: false, allowPaymentPlan: false }, 'allowPaymentPlan'],
  [{ allowCard: false, allowAch: false }, 'allowCard'],
  [{ downPaymentRequired: true }, 'downPaymentAmountCents'],
  [{ downPaymentRequired: true, downPaymentAmountCents: 49 }, 'downPaymentAmountCents'],
  [{ downPaymentRequired: true, downPaymentAmountCents: 90_001 }, 'downPaymentAmountCents'],
  [{ downPaymentRequired: true, downPaymentAmountCents: 89_900 }, 'installmentCount'],
  [{ startTiming: 'specific_date' }, 'startDate'],
])('%o cannot be collected, because of %s', (changes, setting) => {
  expect(Object.keys(templateProblems(template(changes), 'USD', 'en-US'))).toEqual([setting]);
});
