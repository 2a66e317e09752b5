import type { ReactNode } from 'react';
import type {
  InstallmentFilter,
  InstallmentTotals,
} from '../../../../shared/plans/installment-list-schemas.ts';
import { INSTALLMENT_STATUSES } from '../../../../shared/plans/statuses.ts';
import { choiceField } from '../../ui/lists/filter-field.tsx';
import { ListFilters } from '../../ui/lists/list-filters.tsx';
import {
  currencyFields,
  DATE_FIELDS,
  FIXED_TOTAL_FIELD,
  KIND_FIELD,
  PURPOSE_FIELD,
  UNRECEIPTED_FIELD,
  useFilingFields,
} from '../../ui/lists/scope-fields.ts';
import type { UrlFilter } from '../../ui/lists/use-url-filter.ts';
import { statusLabel } from '../../ui/status-badge.tsx';

const TABS = [
  { value: '', label: 'All' },
  { value: 'upcoming', label: 'Upcoming' },
  { value: 'past_due', label: 'Past due' },
  { value: 'on_its_way', label: 'On its way' },
  { value: 'on_hold', label: 'On hold' },
];

const STATUSES = Object.fromEntries(INSTALLMENT_STATUSES.map((status) => [status, statusLabel(status)]));

interface InstallmentFiltersProps {
  filtering: UrlFilter<InstallmentFilter>;
  totals: InstallmentTotals | undefined;
}

export function InstallmentFilters({ filtering, totals }: InstallmentFiltersProps): ReactNode {
  return (
    <ListFilters
      filtering={filtering}
      tabs={{ name: 'standing', label: 'Standing', tabs: TABS }}
      searchLabel="Search payers and plans"
      fields={[
        choiceField('dateOf', 'Dates refer to', { paid: 'Payment' }, 'Falling due'),
        ...DATE_FIELDS,
        choiceField('status', 'Status', STATUSES),
        ...useFilingFields(),
        KIND_FIELD,
        PURPOSE_FIELD,
        choiceField('charge', 'Charge', {
          first_try: 'Paid with no decline',
          declined: 'Declined at least once',
        }),
        ...currencyFields(filtering.filter.currency, totals?.sums),
        UNRECEIPTED_FIELD,
        FIXED_TOTAL_FIELD,
      ]}
    />
  );
}
