import { Button } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import type { LongPage, SortDirection } from '../../../../shared/platform/listing-schemas.ts';
import type { Paging } from '../../../../shared/platform/value-schemas.ts';
import { EmptyState } from '../empty-state.tsx';
import { IconSearchOff } from '../icons.tsx';
import type { UrlFilter } from '../lists/use-url-filter.ts';
import { type Query, QueryState } from '../query-state.tsx';
import { DataTable } from './data-table.tsx';
import { Pager } from './pager.tsx';

interface PagedTableProps<Row extends { id: string }> extends Omit<
  ComponentProps<typeof DataTable<Row>>,
  'rows' | 'sorting'
> {
  query: Query<LongPage<Row>> & { isPlaceholderData: boolean };
  filtering: Omit<UrlFilter<Paging & { sort?: string; order?: SortDirection }>, 'criteria'>;
  filters?: ReactNode;
  totals?: ReactNode;
  /** Shown when there is nothing at all, as opposed to nothing that matches. */
  empty: ReactNode;
}

export function PagedTable<Row extends { id: string }>(props: PagedTableProps<Row>): ReactNode {
  const { query, filtering, filters, totals, empty, ...table } = props;
  const { sort, order } = filtering.filter;
  if (query.data?.total === 0 && !filtering.isFiltered && !query.isPlaceholderData) return empty;
  return (
    <>
      {filters}
      <QueryState query={query}>
        {({ rows, total }) =>
          rows.length === 0 ? (
            <NoMatches onClear={filtering.clear} />
          ) : (
            <div aria-busy={query.isPlaceholderData}>
              {totals}
              <DataTable
                {...table}
                rows={rows}
                sorting={sort && order ? { sort, order, onSort: filtering.set } : undefined}
              />
              <Pager total={total} {...filtering} />
            </div>
          )
        }
      </QueryState>
    </>
  );
}

function NoMatches({ onClear }: { onClear: () => void }): ReactNode {
  const clear = (
    <Button variant="default" onClick={onClear}>
      Clear filters
    </Button>
  );
  return (
    <EmptyState icon={IconSearchOff} title="Nothing matches" action={clear}>
      Change the filters, or clear them to see everything.
    </EmptyState>
  );
}
