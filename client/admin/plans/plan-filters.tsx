import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlanFilter, PlanList } from '../../../shared/schemas/plan.ts';
import { PLAN_STATUSES, type PlanStatus } from '../../../shared/statuses.ts';
import { trpc } from '../api/trpc.ts';
import { FormFilter } from '../forms/form-filter.tsx';
import { FilterBar, SearchFilter, SelectFilter, TabsFilter } from '../ui/filters.tsx';
import { statusLabel } from '../ui/status-badge.tsx';
import type { UrlFilter } from '../ui/use-url-filter.ts';

/** These get a tab only while some plan has them. */
const RARE_STATUSES: PlanStatus[] = ['pending', 'paused'];

interface PlanFiltersProps {
  filtering: UrlFilter<PlanFilter>;
  counts: PlanList['statusCounts'] | undefined;
}

export function PlanFilters({ filtering: { filter, set }, counts }: PlanFiltersProps): ReactNode {
  const { data: funds = [] } = trpc.funds.list.useQuery();
  const statuses = PLAN_STATUSES.filter(
    (status) => !RARE_STATUSES.includes(status) || status === filter.status || counts?.[status],
  );
  const tabs = [
    { value: '', label: 'All', count: counts && Object.values(counts).reduce((sum, each) => sum + each, 0) },
    ...statuses.map((value) => ({ value, label: statusLabel(value), count: counts && (counts[value] ?? 0) })),
  ];
  return (
    <Stack>
      <TabsFilter
        label="Status"
        tabs={tabs}
        value={filter.status}
        onChange={(value) => set('status', value)}
      />
      <FilterBar>
        <SearchFilter
          label="Search by payer, e-mail or plan"
          value={filter.search}
          onChange={(text) => set('search', text)}
        />
        <FormFilter value={filter.formId} onChange={(id) => set('formId', id)} />
        <SelectFilter
          label="Fund"
          all="All funds"
          options={funds.map(({ id, name }) => ({ value: id, label: name }))}
          value={filter.fundId}
          onChange={(id) => set('fundId', id)}
        />
      </FilterBar>
    </Stack>
  );
}
