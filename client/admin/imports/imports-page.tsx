import { Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { IMPORT_KINDS, WORKING_STATUSES } from '../../../shared/imports/imports.ts';
import { paging } from '../../../shared/platform/value-schemas.ts';
import { useSession } from '../api/session.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { countOf } from '../ui/count-of.ts';
import { DayOf } from '../ui/dates.tsx';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Page } from '../ui/pages/page.tsx';
import { Section } from '../ui/pages/section.tsx';
import type { Column } from '../ui/tables/data-table.tsx';
import { PagedTable } from '../ui/tables/paged-table.tsx';
import { ImportStatus } from './import-status.tsx';
import { UploadSection } from './upload-section.tsx';

const REFRESH_MS = 2000;

export function ImportsPage(): ReactNode {
  const { locale } = useSession().org;
  const [params] = useSearchParams();
  const filtering = useUrlFilter(paging);
  const query = trpc.imports.list.useQuery(filtering.filter, {
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      state.data?.rows.some(({ status }) => WORKING_STATUSES.includes(status)) ? REFRESH_MS : false,
  });
  const columns: Column<Outputs['imports']['list']['rows'][number]>[] = [
    { header: 'File', cell: (row) => row.fileName, detail: (row) => row.formatName },
    { header: 'Date', cell: (row) => <DayOf instant={row.createdAt} />, detail: (row) => row.by },
    { header: 'Status', cell: (row) => <ImportStatus status={row.status} /> },
    {
      header: 'Added',
      kind: 'number',
      cell: (row) => countOf(row.addedCount, IMPORT_KINDS[row.kind].noun, locale),
    },
  ];
  const isForPlans = (params.get('kind') ?? 'plans') === 'plans';
  return (
    <Page
      title="Imports"
      parent={
        isForPlans
          ? { label: 'Payment plans', to: PATHS.plans }
          : { label: 'Contributions', to: PATHS.contributions }
      }
    >
      <UploadSection />
      <Section title="Earlier imports">
        <PagedTable
          label="Earlier imports"
          query={query}
          filtering={filtering}
          columns={columns}
          linkOf={({ id }) => PATHS.import(id)}
          empty={<Text c="dimmed">Nothing has been imported yet.</Text>}
        />
      </Section>
    </Page>
  );
}
