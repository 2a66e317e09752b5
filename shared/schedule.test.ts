import fc from 'fast-check';
import { expect, test } from 'vitest';
import { REGULAR_FREQUENCIES } from './plans/frequency.ts';
import { calculatePaymentPlanSchedule } from './schedule.ts';

const terms = {
  totalAmountCents: 120_000,
  installmentCount: 4,
  frequency: 'monthly',
  startDate: new Date('2027-01-31'),
};
const schedule = (changes) => calculatePaymentPlanSchedule({ ...terms, ...changes });
const days = ({ installments }) => installments.map(({ dueDate }) => dueDate.toISOString().slice(0, 10));

test.each([
  ['monthly', '2027-01-31', ['2027-01-31', '2027-02-28', '2027-03-31', '2027-04-30']],
  ['monthly', '2028-01-30', ['2028-01-30', '2028-02-29', '2028-03-30', '2028-04-30']],
  ['quarterly', '2026-11-30', ['2026-11-30', '2027-02-28', '2027-05-30', '2027-08-30']],
  ['weekly', '2027-03-07', ['2027-03-07', '2027-03-14', '2027-03-21', '2027-03-28']],
  ['biweekly', '2026-12-20', ['2026-12-20', '2027-01-03', '2027-01-17', '2027-01-31']],
])('%s from %s is counted from the first date and clamped to the month', (frequency, start, expected) => {
  expect(days(schedule({ frequency, startDate: new Date(start) }))).toEqual(expected);
});

test('$800 in 12 is eleven of $66.66, and the last takes the remainder', () => {
  const { installments, installmentAmountCents } = schedule({
    totalAmountCents: 80_000,
    installmentCount: 12,
  });
  expect(installments.map(({ amountCents }) => amountCents)).toEqual([...Array(11).fill(6666), 6674]);
  expect(installmentAmountCents).toBe(6666);
});

test('a Date stands for its UTC day', () => {
  expect(days(schedule({ startDate: new Date('2027-01-31T20:00:00-08:00') }))[0]).toBe('2027-02-01');
});

test('a down payment of the whole total leaves no installments', () => {
  expect(schedule({ downPaymentAmountCents: 120_000 })).toEqual({
    downPaymentAmountCents: 120_000,
    installmentAmountCents: 0,
    installments: [],
  });
});

test.each([
  [{ totalAmountCents: 0 }, /total/],
  [{ totalAmountCents: -5 }, /total/],
  [{ totalAmountCents: 10.5 }, /whole number of cents/],
  [{ installmentCount: 0 }, /number of installments/],
  [{ installmentCount: 2.5 }, /number of installments/],
  [{ installmentCount: 1e9 }, /from 1 to 520/],
  [{ downPaymentAmountCents: 120_001 }, /more than the total/],
  [{ downPaymentAmountCents: -1 }, /down payment/],
  [{ totalAmountCents: 3 }, /too small/],
  [{ frequency: 'hourly' }, /frequency/],
  [{ startDate: new Date('nonsense') }, /start date/],
])('%o is refused with its cause', (changes, cause) => {
  expect(() => schedule(changes)).toThrow(cause);
});

const anyTerms = fc
  .record({
    balance: fc.integer({ min: 60, max: 90_000_000 }),
    downPaymentAmountCents: fc.integer({ min: 0, max: 9_000_000 }),
    installmentCount: fc.integer({ min: 1, max: 60 }),
    frequency: fc.constantFrom(...REGULAR_FREQUENCIES),
    intervalDays: fc.integer({ min: 1, max: 366 }),
    startDate: fc.date({ min: new Date('2000-01-01'), max: new Date('2099-12-31'), noInvalidDate: true }),
  })
  .map(({ balance, ...rest }) => ({ ...rest, totalAmountCents: balance + rest.downPaymentAmountCents }));

const DAY_MS = 86_400_000;
const SET_DAYS = {
  twice_monthly: (date) => [1, 15].includes(date.getUTCDate()),
  monthly_first: (date) => date.getUTCDate() === 1,
  monthly_last: (date) => new Date(+date + DAY_MS).getUTCDate() === 1,
};

const always = (rule) =>
  fc.assert(
    fc.property(anyTerms, (input) => rule(input, calculatePaymentPlanSchedule(input))),
    { seed: 20270131, numRuns: 300 },
  );

test('the parts always sum to the total, and only the last differs, by less than a cent each', () => {
  always((input, { installments, installmentAmountCents }) => {
    const amounts = installments.map(({ amountCents }) => amountCents);
    expect(amounts.reduce((sum, each) => sum + each, input.downPaymentAmountCents)).toBe(
      input.totalAmountCents,
    );
    expect(amounts.slice(0, -1)).toEqual(Array(input.installmentCount - 1).fill(installmentAmountCents));
    expect(amounts.at(-1) - installmentAmountCents).toSatisfy(
      (extra) => extra >= 0 && extra < input.installmentCount,
    );
  });
});

test('every date is a whole number of periods after the start, on its day or the last of a shorter month', () => {
  always(({ frequency, intervalDays, startDate }, { installments }) => {
    fc.pre(!SET_DAYS[frequency]);
    const [year, month, day] = [startDate.getUTCFullYear(), startDate.getUTCMonth(), startDate.getUTCDate()];
    const [stepDays, stepMonths] = {
      daily: [1, 0],
      every_n_days: [intervalDays, 0],
      yearly: [0, 12],
      weekly: [7, 0],
      biweekly: [14, 0],
      monthly: [0, 1],
      quarterly: [0, 3],
    }[frequency];
    installments.forEach(({ installmentNumber, dueDate }, index) => {
      const unclamped = Date.UTC(year, month + index * stepMonths, day + index * stepDays);
      const monthEnd = stepMonths ? Date.UTC(year, month + index * stepMonths + 1, 0) : Infinity;
      expect([installmentNumber, dueDate.getTime()]).toEqual([index + 1, Math.min(unclamped, monthEnd)]);
    });
  });
});

test('on set days of the month, every such day after the first payment is used, and no other', () => {
  always(({ frequency }, { installments: [first, ...rest] }) => {
    fc.pre(Boolean(SET_DAYS[frequency]));
    const expected = [];
    for (let ms = +first.dueDate + DAY_MS; expected.length < rest.length; ms += DAY_MS)
      if (SET_DAYS[frequency](new Date(ms))) expected.push(new Date(ms));
    expect(rest.map(({ dueDate }) => dueDate)).toEqual(expected);
  });
});
