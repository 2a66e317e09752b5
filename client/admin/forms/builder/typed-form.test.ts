import { v4 } from 'uuid';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { templateSettings } from '../../../../shared/forms/template-schemas.ts';
import { SETTINGS } from './payment/typed-template.ts';
import { afterSave, readForm, typedForm } from './typed-form.ts';

const region = { currency: 'USD', locale: 'en-US', today: '2027-01-15' } as const;
const [june, july] = ['June', 'July'].map((label) => ({
  id: v4(),
  label,
  description: 'A week',
  priceCents: 40_000,
  maxQuantity: 3,
}));
const FIXED = { kind: 'fixed' };
const OPTIONS = { kind: 'options', options: [june, july] };
const PLAIN = { totalAmountCents: 120_000, installmentCount: 4 };

beforeAll(() => void vi.stubGlobal('navigator', { language: 'de-DE' }));
afterAll(() => void vi.unstubAllGlobals());

function stored(pricing, ...templates) {
  const views = templates.map((each) => ({
    ...templateSettings.parse({ name: 'Camp', ...each }),
    id: v4(),
    version: 1,
    currency: 'USD',
    forms: each.forms ?? [{}],
  }));
  return {
    title: 'Camp',
    blocks: [
      {
        id: 'a3bb189e-8bf9-4888-9912-ace4e6543002',
        type: 'payment_plan',
        name: 'Camp',
        pricing,
        templates: views,
      },
    ],
  };
}

function edited(form, changes = {}, pricing = {}) {
  const typed = typedForm(form, 'USD');
  Object.assign(typed.blocks[0].templates[0], changes);
  Object.assign(typed.blocks[0].pricing, pricing);
  const { draft, problems } = readForm(typed, region);
  return { block: draft?.blocks[0], problems };
}

const FORMS = [
  [
    FIXED,
    {
      ...PLAIN,
      description: 'All in',
      purpose: 'gift',
      discountAmountCents: 5_050,
      frequency: 'every_n_days',
      intervalDays: 30,
      startChoice: 'now_or_in_one_month',
      chargeDaysBefore: 2,
      downPaymentRequired: true,
      downPaymentAmountCents: 10_000,
      firstInstallmentAmountCents: 20_000,
      isDynamicShrink: false,
      allowFeeCover: true,
      feeBasisPoints: 175,
      feeFixedCents: 0,
      fundId: v4(),
      categoryId: v4(),
      campaignId: v4(),
      allowAch: false,
      reminderDaysBefore: 0,
      maxRetryAttempts: 1,
      authorizationText: 'I agree.',
    },
    { ...PLAIN, isActive: false, allowPaymentPlan: false, allowCard: false, retryFailedPayments: false },
  ],
  [
    OPTIONS,
    {
      discountBasisPoints: 250,
      frequency: 'fixed_dates',
      fixedDates: ['2027-03-01', '2027-04-01', '2027-05-01'],
      lateJoin: 'spread',
      downPaymentRequired: true,
      downPaymentBasisPoints: 1_250,
      split: 'percentages',
      sharesBasisPoints: [3_333, 3_333, 3_334],
      optionIds: [july.id],
      minQuantity: 2,
      groupIds: [v4()],
      onlyEnabledPeople: true,
    },
  ],
  [
    { kind: 'amount', minCents: 5_000, maxCents: 500_000 },
    {
      allowPayInFull: false,
      startTiming: 'specific_date',
      startDate: '2027-02-01',
      endDate: '2027-12-01',
      split: 'fixed_amount',
      installmentAmountCents: 7_500,
      installmentCount: 9,
      minTotalCents: 10_000,
      maxTotalCents: 100_000,
      autoCharge: false,
    },
  ],
];

test('every setting is saved as it was opened', () => {
  for (const [pricing, ...templates] of FORMS) {
    const form = stored(pricing, ...templates);
    const { block, problems } = edited(form);
    expect(problems).toEqual({});
    expect(form.blocks[0]).toMatchObject(block);
  }
  const tried = FORMS.flatMap(([, ...templates]) => templates).flatMap(Object.keys);
  expect(SETTINGS.filter((setting) => !tried.includes(setting))).toEqual(['name']);
});

test('a hidden setting is not saved, and a mistake in a list lands on its field', () => {
  const form = stored(FIXED, { ...PLAIN, discountBasisPoints: 500 });
  const { block } = edited(form, {
    discountUnit: 'amount',
    discountAmountCents: '20',
    intervalDays: 'x',
    minQuantity: '2',
  });
  expect(block.templates[0]).toMatchObject({
    discountAmountCents: 2_000,
    discountBasisPoints: null,
    intervalDays: null,
    minQuantity: null,
  });

  const { problems } = edited(form, {
    frequency: 'fixed_dates',
    fixedDates: ['2027-03-01', ''],
    split: 'percentages',
    sharesBasisPoints: '50/x',
  });
  expect(Object.keys(problems)).toEqual([
    'blocks.0.templates.0.fixedDates.1',
    'blocks.0.templates.0.sharesBasisPoints',
  ]);
});

test('a form with prices of its own drops the template’s total, unless another form shares it', () => {
  const totalOn = (forms) =>
    edited(stored(FIXED, { ...PLAIN, forms }), {}, { kind: 'amount' }).block.templates[0].totalAmountCents;
  expect([totalOn([{}]), totalOn([{}, {}])]).toEqual([null, 120_000]);
});

test('a removed option is forgotten, but a plan that needed only that one is not opened to all', () => {
  const needing = (...optionIds) =>
    edited(stored({ ...OPTIONS, options: [june] }, { installmentCount: 4, optionIds }));
  expect(needing(june.id, july.id).block.templates[0].optionIds).toEqual([june.id]);
  expect(Object.keys(needing(july.id).problems)).toEqual(['blocks.0.templates.0.optionIds']);
});

test('templates that were moved or added during a save keep their own ids', () => {
  const saved = stored(FIXED, PLAIN, PLAIN);
  const sent = typedForm(saved, 'USD');
  const [first, second] = sent.blocks[0].templates.map((each) => Object.assign(each, { id: undefined }));
  const meanwhile = {
    ...sent,
    blocks: [{ ...sent.blocks[0], templates: [{ ...first, key: 'added' }, second, first] }],
  };
  const [firstId, secondId] = saved.blocks[0].templates.map(({ id }) => id);
  expect(afterSave(meanwhile, sent, saved).blocks[0].templates.map(({ id }) => id)).toEqual([
    undefined,
    secondId,
    firstId,
  ]);
});
