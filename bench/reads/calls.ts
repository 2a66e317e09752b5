import { contributionFilter } from '../../shared/plans/contribution-schemas.ts';
import { installmentFilter } from '../../shared/plans/installment-list-schemas.ts';
import { planFilter } from '../../shared/plans/plan-schemas.ts';
import { submissionFilter } from '../../shared/plans/submission-schemas.ts';
import { addDays } from '../../shared/platform/calendar.ts';
import { personFilter } from '../../shared/reports/person-list-schemas.ts';
import type { Samples } from './find-samples.ts';

export const GROUPS = {
  details: 'Details, and the calls of every page',
  pages: 'List pages and filters',
  sorts: 'Sorted lists',
  searches: 'Searches',
  totals: 'Totals under a list',
  reports: 'Dashboard and reports',
};
export type Group = keyof typeof GROUPS;

type Input = Record<string, unknown>;

export interface Call {
  procedure: string;
  input?: Input;
}

const LISTS = {
  plans: planFilter,
  installments: installmentFilter,
  contributions: contributionFilter,
  submissions: submissionFilter,
  people: personFilter,
};

/** The 5,000th row. */
const DEEP = { page: 200 };

const each = (procedure: string, ...inputs: Input[]): Call[] => inputs.map((input) => ({ procedure, input }));
const plain = (...procedures: string[]): Call[] => procedures.map((procedure) => ({ procedure }));

export function callsOn(samples: Samples): Record<Group, Call[]> {
  const { planId, personId, submissionId, formId, campaignId, year, email } = samples;
  const lists = Object.keys(LISTS);
  // One payer, one in sixteen, everyone and no one.
  const searches = [email, 'sample a', 'example.org', 'nobody at all'].map((search) => ({ search }));
  return {
    details: [
      ...plain('session.get', 'attention.count', 'reports.currencies', 'settings.checklist'),
      ...each('plans.get', { id: planId }),
      ...['plans.timeline', 'plans.actions'].flatMap((procedure) => each(procedure, { planId })),
      ...each('people.get', { id: personId }),
      ...each('submissions.get', { id: submissionId }),
      ...each('forms.get', { id: formId }),
    ],
    pages: [
      ...[...lists, 'audit', 'webhooks'].flatMap((list) => each(`${list}.list`, {}, DEEP)),
      ...plain('attention.list', 'forms.list', 'groups.list', 'review.list', 'payouts.list'),
      ...filters(samples),
    ],
    sorts: Object.entries(LISTS).flatMap(([list, { shape }]) =>
      shape.sort
        .unwrap()
        .options.flatMap((sort) => each(`${list}.list`, { sort, order: 'asc' }, { sort, order: 'desc' })),
    ),
    searches: [
      ...[...lists, 'audit'].flatMap((list) => each(`${list}.list`, ...searches)),
      ...each('contributions.list', { search: '#42' }),
    ],
    totals: lists.flatMap((list) => each(`${list}.totals`, {}, { search: email })),
    reports: [
      ...['overview', 'giving', 'forecast', 'aging', 'campaigns', 'performance'].flatMap((name) =>
        each(`reports.${name}`, {}),
      ),
      ...each('reports.overview', { formId }, { campaignId }),
      ...plain('statements.due', 'statements.years', 'suggestions.list'),
      ...['statements.list', 'statements.progress'].flatMap((procedure) => each(procedure, { year })),
    ],
  };
}

function filters({ formId, fundId, campaignId, groupId, staffId, today }: Samples): Call[] {
  const month = { from: addDays(today, -60), to: addDays(today, -30) };
  const scopes = [month, { formId }, { fundId }, { campaignId }, { categoryId: 'none' }, { currency: 'EUR' }];
  const anyOf = (key: string, ...values: unknown[]): Input[] => values.map((value) => ({ [key]: value }));
  const flags = (...keys: string[]): Input[] => keys.map((key) => ({ [key]: true }));
  const gifts = { purpose: 'gift' };
  return [
    ...each('plans.list', ...scopes, gifts, ...anyOf('status', 'active', 'failed', 'paused')),
    ...each(
      'plans.list',
      { kind: 'recurring' },
      { ...month, dateOf: 'completed' },
      ...flags('owing', 'pastDue', 'cardExpiring'),
    ),
    ...each(
      'installments.list',
      ...scopes,
      gifts,
      ...anyOf('status', 'paid', 'scheduled', 'failed', 'skipped'),
    ),
    ...each('installments.list', ...anyOf('standing', 'upcoming', 'past_due', 'on_its_way', 'on_hold')),
    ...each(
      'installments.list',
      ...anyOf('charge', 'first_try', 'declined'),
      { ...month, dateOf: 'paid' },
      ...flags('unreceipted'),
    ),
    ...each(
      'contributions.list',
      ...scopes,
      gifts,
      { kind: 'refund' },
      { sourceType: 'direct' },
      ...flags('coversFee', 'unreceipted'),
    ),
    ...each('submissions.list', ...scopes, ...anyOf('paymentOption', 'plan', 'full')),
    ...each(
      'people.list',
      ...anyOf('standing', 'owing', 'past_due'),
      { groupId },
      ...flags('paymentPlanEnabled'),
    ),
    ...each('audit.list', month, { action: 'person.edited' }, { actorId: staffId }),
    ...each('webhooks.list', { status: 'failed' }),
  ];
}
