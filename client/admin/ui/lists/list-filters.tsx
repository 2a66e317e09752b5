import { Stack } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import type { FilterField } from './filter-field.tsx';
import { FilterPanel } from './filter-panel.tsx';
import { FilterBar, SearchFilter, TabsFilter } from './filters.tsx';
import type { UrlFilter } from './use-url-filter.ts';

interface ListFiltersProps {
  filtering: Pick<UrlFilter<{ search?: string }>, 'criteria' | 'set'>;
  /** The filter that is used most. */
  tabs?: { name: string } & Pick<ComponentProps<typeof TabsFilter>, 'label' | 'tabs'>;
  searchLabel: string;
  fields?: FilterField[];
}

export function ListFilters({ filtering, tabs, searchLabel, fields }: ListFiltersProps): ReactNode {
  const { criteria, set } = filtering;
  const search = (
    <SearchFilter label={searchLabel} value={criteria.search} onChange={(text) => set({ search: text })} />
  );
  return (
    <Stack>
      {tabs && (
        <TabsFilter
          {...tabs}
          value={String(criteria[tabs.name] ?? '')}
          onChange={(value) => set({ [tabs.name]: value })}
        />
      )}
      {fields ? (
        <FilterPanel filtering={filtering} fields={fields}>
          {search}
        </FilterPanel>
      ) : (
        <FilterBar>{search}</FilterBar>
      )}
    </Stack>
  );
}
