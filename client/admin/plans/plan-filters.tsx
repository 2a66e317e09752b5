import type { ReactNode } from 'react';
import type { PlanFilter, PlanTotals } from '../../../shared/plans/plan-schemas.ts';
import { PLAN_STATUSES, type PlanStatus } from '../../../shared/plans/statuses.ts';
import { choiceField, type FilterField } from '../ui/lists/filter-field.tsx';
import { ListFilters } from '../ui/lists/list-filters.tsx';
import {
  currencyFields,
  DATE_FIELDS,
  FIXED_TOTAL_FIELD,
  KIND_FIELD,
  PURPOSE_FIELD,
  useFilingFields,
} from '../ui/lists/scope-fields.ts';
import type { UrlFilter } from '../ui/lists/use-url-filter.ts';
import { statusLabel } from '../ui/status-badge.tsx';

/** These get a tab only while some plan has them. */
const RARE_STATUSES: PlanStatus[] = ['pending', 'paused'];

const FLAGS: FilterField[] = [
  { kind: 'flag', name: 'owing', label: 'Has a balance' },
  { kind: 'flag', name: 'pastDue', label: 'Past due' },
  { kind: 'flag', name: 'cardExpiring', label: 'Card about to expire' },
];

interface PlanFiltersProps {
  filtering: UrlFilter<PlanFilter>;
  totals: PlanTotals | undefined;
}

export function PlanFilters({ filtering, totals }: PlanFiltersProps): ReactNode {
  const { filter } = filtering;
  const counts = totals?.statusCounts;
  const statuses = PLAN_STATUSES.filter(
    (status) => !RARE_STATUSES.includes(status) || status === filter.status || counts?.[status],
  );
  const tabs = [
    { value: '', label: 'All', count: counts && Object.values(counts).reduce((sum, each) => sum + each, 0) },
    ...statuses.map((value) => ({ value, label: statusLabel(value), count: counts && (counts[value] ?? 0) })),
  ];
  return (
    <ListFilters
      filtering={filtering}
      tabs={{ name: 'status', label: 'Status', tabs }}
      searchLabel="Search payers and plans"
      fields={[
        choiceField(
          'dateOf',
          'Dates refer to',
          { completed: 'Completion', canceled: 'Cancellation' },
          'Creation',
        ),
        ...DATE_FIELDS,
        KIND_FIELD,
        PURPOSE_FIELD,
        ...useFilingFields(),
        ...currencyFields(filter.currency, totals?.sums),
        ...FLAGS,
        FIXED_TOTAL_FIELD,
      ]}
    />
  );
}
