import { randomUUID } from 'node:crypto';
import { formDraft, type FormView } from '../../../shared/forms/form-schemas.ts';
import { changeFormStatus } from '../../forms/change-form-status.ts';
import { createForm } from '../../forms/save-form.ts';
import { type Filing, saveClassification } from '../../orgs/classifications.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';

const camper = { type: 'text', label: 'Camper’s name', required: true };

/** The terms name their fund and category, which are created along with the form. */
const SAMPLE_FORMS = {
  camp: {
    title: 'Summer camp registration',
    description: 'Two weeks at the lake for ages 8 to 14. Meals, lodging and all activities are included.',
    confirmationMessage: 'We will send the packing list a month before camp.',
    askForPhone: true,
    questions: [
      { type: 'heading', label: 'About your camper' },
      camper,
      { type: 'number', label: 'Age at the start of camp', required: true, min: 8, max: 14 },
      { type: 'choice', label: 'Session', required: true, options: ['June', 'July', 'August'] },
      { type: 'checkboxes', label: 'Activities', options: ['Canoeing', 'Archery', 'Crafts', 'Drama'] },
      { type: 'long_text', label: 'Allergies or medical needs' },
    ],
    filing: ['Camp operations', 'Camp fees'],
    terms: {
      name: 'Summer camp',
      totalAmountCents: 120_000,
      downPaymentRequired: true,
      downPaymentAmountCents: 10_000,
      installmentCount: 11,
    },
  },
  retreat: {
    title: 'Family retreat',
    description: 'A long weekend in a lakeside cabin.',
    questions: [],
    filing: ['Camp operations', 'Retreats'],
    options: [
      { label: 'Adult', priceCents: 16_500, maxQuantity: 6 },
      { label: 'Child', description: 'Ages 3 to 14', priceCents: 8500, maxQuantity: 8 },
    ],
    templates: [
      {
        name: 'Every two weeks',
        installmentCount: 6,
        frequency: 'biweekly',
        discountBasisPoints: 500,
        allowFeeCover: true,
      },
      {
        name: 'Half now, then monthly',
        split: 'percentages',
        sharesBasisPoints: [5000, 2500, 2500],
        allowPayInFull: false,
        allowFeeCover: true,
      },
    ],
  },
  pledge: {
    title: 'New dining hall pledge',
    description: 'Help us build a dining hall that seats every camper at once.',
    questions: [{ type: 'address', label: 'Mailing address' }],
    filing: ['Building fund', 'Donations'],
    terms: {
      name: 'Dining hall pledge',
      purpose: 'gift',
      totalAmountCents: 200_000,
      installmentCount: 8,
      frequency: 'quarterly',
      startTiming: 'first_of_next_month',
    },
  },
  club: {
    title: 'After-school nature club',
    description: 'Wednesday afternoons. We e-mail you a link to pay each month.',
    questions: [camper],
    filing: ['Youth programs', 'Tuition'],
    terms: { name: 'Nature club', totalAmountCents: 80_000, installmentCount: 12, autoCharge: false },
  },
  gift: {
    title: 'Send a child to camp',
    description: 'Your gift pays for a camper whose family cannot.',
    questions: [],
    filing: ['Scholarship fund', 'Donations'],
    campaign: 'A place for every child',
    giving: {
      name: 'Camp scholarships',
      suggestedCents: [2500, 5000, 10_000],
      allowLater: true,
      frequencies: ['monthly', 'quarterly', 'yearly'],
      allowFeeCover: true,
    },
  },
} as const;

export type SampleForm = keyof typeof SAMPLE_FORMS;

function withId(part: object): object {
  return { ...part, id: randomUUID() };
}

function paymentBlockOf(sample: (typeof SAMPLE_FORMS)[SampleForm], filed: Filing): object {
  if ('giving' in sample) return { type: 'giving', ...sample.giving, ...filed, fundIds: [filed.fundId] };
  if ('terms' in sample) return { type: 'payment_plan', templates: [{ ...sample.terms, ...filed }] };
  return {
    type: 'payment_plan',
    name: sample.title,
    pricing: { kind: 'options', options: sample.options.map(withId) },
    templates: sample.templates.map((terms) => ({ ...terms, ...filed })),
  };
}

export async function publishSampleForms(app: App, caller: Caller): Promise<Record<SampleForm, FormView>> {
  const ids = new Map<string, string>();
  const idOf = async (kind: 'fund' | 'category' | 'campaign', name: string): Promise<string> => {
    const id = ids.get(name) ?? (await saveClassification(app, caller, kind, { name, archived: false })).id;
    ids.set(name, id);
    return id;
  };

  const published: [string, FormView][] = [];
  for (const [key, sample] of Object.entries(SAMPLE_FORMS)) {
    const { filing } = sample;
    const filed = { fundId: await idOf('fund', filing[0]), categoryId: await idOf('category', filing[1]) };
    const campaignId = 'campaign' in sample ? await idOf('campaign', sample.campaign) : null;
    const blocks = [...sample.questions, paymentBlockOf(sample, { ...filed, campaignId })].map(withId);
    const form = await createForm(app, caller, formDraft.parse({ ...sample, blocks }));
    published.push([key, await changeFormStatus(app, caller, form.id, 'published')]);
  }
  return Object.fromEntries(published) as Record<SampleForm, FormView>;
}
