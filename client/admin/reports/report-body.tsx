import { NativeSelect, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Scope } from '../../../shared/platform/listing-schemas.ts';
import type { Report } from '../../../shared/reports/report-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { FilterPanel } from '../ui/lists/filter-panel.tsx';
import { DATE_FIELDS, useFilingFields } from '../ui/lists/scope-fields.ts';
import type { UrlFilter } from '../ui/lists/use-url-filter.ts';
import { type DataOf, type Query, QueryState } from '../ui/query-state.tsx';
import { PeriodSelect } from './period-select.tsx';
import { ReportContext } from './report-context.ts';

type ReportQuery = Query<Report> & { isPlaceholderData: boolean };

interface ReportBodyProps<Result extends ReportQuery> {
  filtering: UrlFilter<Scope>;
  query: Result;
  /** False for a report of how things stand today. */
  hasPeriod: boolean;
  children: (report: DataOf<Result>) => ReactNode;
}

/** A report under its filters. While other figures load, the old ones fade, so that no one reads them as the new. */
export function ReportBody<Result extends ReportQuery>({
  filtering,
  query,
  hasPeriod,
  children,
}: ReportBodyProps<Result>): ReactNode {
  const { data: currencies = [] } = trpc.reports.currencies.useQuery();
  return (
    <>
      <FilterPanel filtering={filtering} fields={[...(hasPeriod ? DATE_FIELDS : []), ...useFilingFields()]}>
        {hasPeriod && query.data && <PeriodSelect today={query.data.today} filtering={filtering} />}
        {currencies.length > 1 && (
          <NativeSelect
            aria-label="Currency"
            data={currencies}
            value={filtering.filter.currency ?? currencies[0]}
            onChange={({ target }) => filtering.set({ currency: target.value })}
          />
        )}
      </FilterPanel>
      <QueryState query={query}>
        {(report) => (
          <ReportContext value={report}>
            <Stack gap="lg" aria-busy={query.isPlaceholderData} opacity={query.isPlaceholderData ? 0.5 : 1}>
              {children(report)}
            </Stack>
          </ReportContext>
        )}
      </QueryState>
    </>
  );
}
