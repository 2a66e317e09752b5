import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyTerms } from '../../server/testing/any-terms.ts';
import { FREQUENCIES } from '../plans/frequency.ts';
import { addDays } from '../platform/calendar.ts';
import { MAX_AMOUNT_CENTS, sumCents } from '../platform/money.ts';
import { feeIn, feeOn } from './covered-fee.ts';
import { quotesOf } from './offer.ts';
import { NO_CHOICES, orderOf } from './order.ts';
import { templateProblems } from './template-problems.ts';
import { templateSettings } from './template-schemas.ts';

const template = (changes) =>
  templateSettings.parse({ name: 'Camp', totalAmountCents: 90_000, installmentCount: 3, ...changes });
const region = { currency: 'USD', locale: 'en-US', today: '2027-01-31' };
const offered = (
  templates,
  { pricing = { kind: 'fixed' }, payer = null, today = region.today, ...choices } = {},
) =>
  quotesOf(
    { name: null, pricing, templates },
    { ...region, today, payer, platformName: 'Pledgeline', choices: { ...NO_CHOICES, ...choices } },
  );
const options = (changes, visit = {}) => offered([template(changes)], visit).map(({ option }) => option);
const planOf = (changes, visit = {}) => options(changes, visit).find(({ kind }) => kind === 'plan');
const dated = { frequency: 'fixed_dates', fixedDates: ['2027-03-01', '2027-04-01', '2027-05-01'] };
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
  [{ installmentCount: null }, 'installmentCount'],
  [{ frequency: 'every_n_days' }, 'intervalDays'],
  [{ frequency: 'fixed_dates' }, 'fixedDates'],
  [{ ...dated, fixedDates: ['2027-04-01', '2027-04-01'] }, 'fixedDates'],
  [{ ...on('2027-05-01'), endDate: '2027-04-30' }, 'endDate'],
  [
    {
      ...on('2027-05-01'),
      endDate: '2027-06-30',
      split: 'percentages',
      sharesBasisPoints: [5000, 2500, 2500],
    },
    'endDate',
  ],
  [{ split: 'percentages', sharesBasisPoints: [5000, 2500] }, 'sharesBasisPoints'],
  [{ split: 'percentages', sharesBasisPoints: [9999, 1] }, 'sharesBasisPoints'],
  [{ ...dated, split: 'percentages', sharesBasisPoints: [5000, 5000] }, 'sharesBasisPoints'],
  [{ split: 'fixed_amount' }, 'installmentAmountCents'],
  [{ split: 'fixed_amount', installmentAmountCents: 100, installmentCount: null }, 'installmentAmountCents'],
  [{ firstInstallmentAmountCents: 90_000 }, 'firstInstallmentAmountCents'],
  [{ downPaymentRequired: true, downPaymentBasisPoints: 1 }, 'downPaymentBasisPoints'],
  [{ frequency: 'weekly', chargeDaysBefore: 7 }, 'chargeDaysBefore'],
  [{ frequency: 'weekly', startChoice: 'day_of_month' }, 'startChoice'],
  [{ discountAmountCents: 89_990 }, 'discountAmountCents'],
  [{ minTotalCents: 200, maxTotalCents: 100 }, 'maxTotalCents'],
])('%o cannot be collected, because of %s', (changes, setting) => {
  expect(Object.keys(templateProblems(template(changes), region))).toEqual([setting]);
});

test.each([
  [{ frequency: 'daily' }, {}, '01-31 02-01 02-02'],
  [{ frequency: 'twice_monthly' }, {}, '01-31 02-01 02-15'],
  [{ frequency: 'twice_monthly', ...on('2027-02-02') }, {}, '02-15 03-01 03-15'],
  [{ frequency: 'monthly_first', ...down }, {}, '02-01 03-01 04-01'],
  [{ frequency: 'monthly_last', ...down }, {}, '02-28 03-31 04-30'],
  [{ frequency: 'every_n_days', intervalDays: 30 }, {}, '01-31 03-02 04-01'],
  [{ frequency: 'yearly' }, {}, '01-31 01-31 01-31'],
  [dated, {}, '03-01 04-01 05-01'],
  [{ installmentCount: null, endDate: '2027-04-30' }, {}, '01-31 02-28 03-31 04-30'],
  [{ installmentCount: 6, endDate: '2027-03-30' }, {}, '01-31 02-28'],
  [{ endDate: '2028-01-01' }, {}, '01-31 02-28 03-31'],
  [{ startChoice: 'now_or_in_one_month' }, { startsInOneMonth: true }, '02-28 03-28 04-28'],
  [{ startChoice: 'day_of_month' }, { dayOfMonth: 5 }, '02-05 03-05 04-05'],
  [{}, { dayOfMonth: 5, startsInOneMonth: true }, '01-31 02-28 03-31'],
  [{ frequency: 'monthly_first', chargeDaysBefore: 3 }, {}, '01-31 03-01 04-01'],
])('%j with the payer’s choice of %j falls due on %s', (changes, choices, dates) => {
  expect(
    planOf(changes, choices)
      .installments.map(({ dueDate }) => dueDate.slice(5))
      .join(' '),
  ).toBe(dates);
});

const each = (installmentAmountCents) => ({
  split: 'fixed_amount',
  installmentAmountCents,
  installmentCount: null,
});
const halfFirst = { split: 'percentages', sharesBasisPoints: [5000, 2500, 2500] };

test.each([
  [halfFirst, [45_000, 22_500, 22_500]],
  [{ ...halfFirst, totalAmountCents: 10_003 }, [5001, 2500, 2502]],
  [{ firstInstallmentAmountCents: 50_000 }, [50_000, 20_000, 20_000]],
  [each(25_000), [25_000, 25_000, 25_000, 15_000]],
  [each(29_990), [29_990, 29_990, 30_020]],
  [{ ...each(25_000), installmentCount: 3 }, [25_000, 25_000, 40_000]],
  [{ ...each(25_000), firstInstallmentAmountCents: 40_000 }, [40_000, 25_000, 25_000]],
  [{ downPaymentRequired: true, downPaymentBasisPoints: 2000 }, [24_000, 24_000, 24_000]],
  [
    { ...dated, ...halfFirst, lateJoin: 'spread', fixedDates: ['2027-01-01', '2027-02-01', '2027-03-01'] },
    [45_000, 45_000],
  ],
])('%j is split into %j', (changes, amounts) => {
  expect(planOf(changes).installments.map(({ amountCents }) => amountCents)).toEqual(amounts);
});

test.each([
  ['its end date has passed', { endDate: '2027-01-30' }],
  ['only today is left before its end date', { endDate: '2027-02-27' }],
  ['its percentages need more dates than are left', { ...halfFirst, endDate: '2027-03-30' }],
  ['its set amounts need more dates than are left', { ...each(10_000), endDate: '2027-06-30' }],
  [
    'no date is left to spread over',
    { ...dated, lateJoin: 'spread', fixedDates: ['2027-01-01', '2027-01-30'] },
  ],
  ['it is not active', { isActive: false }],
])('a plan is not offered when %s', (_, changes) => {
  expect(planOf(changes)).toBeUndefined();
});

test('paying in full comes first and once, with its discount, and the plans follow in their order', () => {
  const templates = [
    { name: 'A', allowPayInFull: false },
    { name: 'B', discountBasisPoints: 500 },
    { name: 'C' },
  ].map(template);
  expect(
    offered(templates).map(({ template, option }) => [template.name, option.kind, option.totalAmountCents]),
  ).toEqual([
    ['B', 'full', 85_500],
    ['A', 'plan', 90_000],
    ['B', 'plan', 90_000],
    ['C', 'plan', 90_000],
  ]);
});

const [week, bus, members] = [1, 2, 3].map((number) => `00000000-0000-4000-8000-00000000000${number}`);
const pricing = {
  kind: 'options',
  options: [
    { id: week, label: 'Week', priceCents: 40_000, maxQuantity: 4 },
    { id: bus, label: 'Bus', priceCents: 5000, maxQuantity: 1 },
  ],
};
const stranger = { groupIds: [], paymentPlanEnabled: false };

test.each([
  [{ optionIds: [bus] }, { quantities: { [week]: 1, [bus]: 1 } }, { quantities: { [week]: 2 } }],
  [{ minQuantity: 2 }, { quantities: { [week]: 2 } }, {}],
  [{ minTotalCents: 45_000 }, { quantities: { [week]: 1, [bus]: 1 } }, {}],
  [{ maxTotalCents: 40_000 }, {}, { quantities: { [week]: 2 } }],
  [{ groupIds: [members] }, { payer: { ...stranger, groupIds: [members] } }, { payer: stranger }],
  [{ onlyEnabledPeople: true }, { payer: { ...stranger, paymentPlanEnabled: true } }, {}],
  [
    { onlyEnabledPeople: true, groupIds: [members] },
    { payer: { groupIds: [members], paymentPlanEnabled: true } },
    { payer: { ...stranger, groupIds: [members] } },
  ],
])('the rule %j decides who is offered the plan, and anyone may pay in full', (rules, eligible, other) => {
  const kinds = (visit) =>
    options(rules, { pricing, quantities: { [week]: 1 }, ...visit }).map(({ kind }) => kind);
  expect([kinds(eligible), kinds(other)]).toEqual([['full', 'plan'], ['full']]);
});

test.each([
  [pricing, {}, 'Choose at least one.'],
  [pricing, { quantities: { [bus]: 2 } }, 'Choose at most 1 of “Bus”.'],
  [{ kind: 'amount', minCents: 10_000, maxCents: null }, { amountCents: 9999 }, 'Enter $100.00 or more.'],
  [{ kind: 'amount', minCents: null, maxCents: 10_000 }, { amountCents: 10_001 }, 'Enter $100.00 or less.'],
])(
  'an order that the form does not allow has a reason, and no way to pay (%#)',
  (pricing, choices, problem) => {
    expect([
      orderOf(pricing, { ...NO_CHOICES, ...choices }, 'USD', 'en-US'),
      options({}, { pricing, ...choices }),
    ]).toEqual([{ problem }, []]);
  },
);

test.each(FREQUENCIES)(
  'every %s plan that is offered adds up, rises by date and ends in time',
  (frequency) => {
    const plans = fc
      .sample(anyTerms(frequency, region.today), { seed: 5, numRuns: 150 })
      .flatMap(({ terms, choices }) => {
        const isSound = Object.keys(templateProblems(template(terms), region)).length === 0;
        const plan = isSound && planOf(terms, choices);
        return plan ? [{ terms, plan }] : [];
      });
    expect(new Set(plans.map(({ terms }) => terms.split)).size).toBe(3);

    for (const { terms, plan } of plans) {
      const later = plan.installments.filter(({ dueToday }) => !dueToday).map(({ dueDate }) => dueDate);
      const lastDay = frequency === 'fixed_dates' ? terms.fixedDates.at(-1) : (terms.endDate ?? '2999-01-01');
      expect(
        {
          sum: plan.downPaymentAmountCents + sumCents(plan.installments),
          later,
          tooSmall: plan.installments.filter(({ amountCents }) => amountCents < 50),
          outside: plan.installments.filter(({ dueDate }) => dueDate < region.today || dueDate > lastDay),
          chargedInThePast: later.filter((date) => addDays(date, -plan.chargeDaysBefore) <= region.today),
        },
        JSON.stringify(terms),
      ).toEqual({
        sum: terms.totalAmountCents,
        later: [...new Set(later)].sort(),
        tooSmall: [],
        outside: [],
        chargedInThePast: [],
      });
    }
  },
);

test('a covered fee leaves the amount whole after the gateway’s share, and can be read back from the charge', () => {
  const rates = fc.record({
    feeBasisPoints: fc.integer({ min: 0, max: 1000 }),
    feeFixedCents: fc.integer({ min: 0, max: 100 }),
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: MAX_AMOUNT_CENTS }), rates, (amountCents, rate) => {
      const charge = amountCents + feeOn(amountCents, rate);
      const kept = (cents) => cents * (10_000 - rate.feeBasisPoints) - rate.feeFixedCents * 10_000;
      expect([kept(charge) >= amountCents * 10_000, kept(charge - 1) < amountCents * 10_000]).toEqual([
        true,
        true,
      ]);
      expect(charge - feeIn(charge, rate)).toBe(amountCents);
    }),
    { seed: 5 },
  );
});
