import { trpc } from '../../api/trpc.ts';
import { choiceField, type FilterField } from './filter-field.tsx';
import { PLAN_KIND_LABELS } from './kind-labels.ts';

export const PURPOSE_FIELD = choiceField('purpose', 'Purpose', { gift: 'Gifts', fee: 'Fees' });

export const KIND_FIELD = choiceField('kind', 'Kind', PLAN_KIND_LABELS);

export const FIXED_TOTAL_FIELD: FilterField = {
  kind: 'flag',
  name: 'fixedTotal',
  label: 'Without recurring gifts',
};

export const DATE_FIELDS: FilterField[] = [
  { kind: 'date', name: 'from', label: 'From' },
  { kind: 'date', name: 'to', label: 'To' },
];

function filingField(name: string, label: string, rows: { id: string; name: string }[] = []): FilterField {
  return choiceField(name, label, {
    ...Object.fromEntries(rows.map((row) => [row.id, row.name])),
    none: 'None',
  });
}

export function useFilingFields(): FilterField[] {
  const forms = (trpc.forms.list.useQuery().data ?? []).filter(({ status }) => status !== 'draft');
  return [
    choiceField('formId', 'Form', Object.fromEntries(forms.map(({ id, title }) => [id, title]))),
    filingField('fundId', 'Fund', trpc.funds.list.useQuery().data),
    filingField('categoryId', 'Category', trpc.categories.list.useQuery().data),
    filingField('campaignId', 'Campaign', trpc.campaigns.list.useQuery().data),
  ];
}

/** Offered only where there is a choice to make, or one to undo. */
export function currencyFields(chosen: string | undefined, sums: { currency: string }[] = []): FilterField[] {
  const codes = chosen ? [chosen] : sums.map(({ currency }) => currency);
  if (!chosen && codes.length < 2) return [];
  return [choiceField('currency', 'Currency', Object.fromEntries(codes.map((code) => [code, code])))];
}

export const UNRECEIPTED_FIELD: FilterField = {
  kind: 'flag',
  name: 'unreceipted',
  label: 'No receipt e-mailed',
};
