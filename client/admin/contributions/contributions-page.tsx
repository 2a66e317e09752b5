import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { contributionFilter, type ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { ImportButton } from '../imports/import-button.tsx';
import { IconCoins } from '../ui/icons.tsx';
import { BulkBar } from '../ui/lists/bulk-bar.tsx';
import { ExportButton } from '../ui/lists/export-button.tsx';
import { ListTotals } from '../ui/lists/list-totals.tsx';
import { NextStep } from '../ui/lists/next-step.tsx';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Page } from '../ui/pages/page.tsx';
import { PagedTable } from '../ui/tables/paged-table.tsx';
import { useSelection } from '../ui/tables/use-selection.ts';
import { ContributionBulkActions } from './contribution-bulk-actions.tsx';
import { CONTRIBUTION_COLUMNS } from './contribution-columns.tsx';
import { ContributionFilters } from './contribution-filters.tsx';
import { ContributionTabs } from './contribution-tabs.tsx';
import { sourcePath } from './source-path.ts';

const SUMS = { inCents: 'Came in', outCents: 'Went back', amountCents: 'Net' };

function nameOf({ personName, description }: ContributionRow): string {
  return `${personName}, ${description}`;
}

export function ContributionsPage(): ReactNode {
  const can = useCan();
  const filtering = useUrlFilter(contributionFilter);
  const totals = trpc.contributions.totals.useQuery(filtering.criteria);
  const selection = useSelection<ContributionRow>(filtering.criteria);
  const hasFees = totals.data?.sums.some(({ coveredFeeCents }) => coveredFeeCents !== 0);
  const sums: typeof SUMS = { ...SUMS, ...(hasFees && { coveredFeeCents: 'Of which fees covered' }) };
  const actions = (
    <>
      <ImportButton kind="gifts" />
      <ExportButton list="contributions" filter={filtering.filter} />
    </>
  );
  return (
    <Page title="Contributions" actions={actions}>
      <ContributionTabs />
      <PagedTable
        label="Contributions"
        query={trpc.contributions.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={<ContributionFilters filtering={filtering} totals={totals.data} />}
        totals={<ListTotals noun="contribution" query={totals} labels={sums} />}
        selection={can('payments.record') ? { ...selection, nameOf } : undefined}
        columns={Object.values(CONTRIBUTION_COLUMNS)}
        linkOf={sourcePath}
        empty={
          <NextStep icon={IconCoins} title="No contributions yet">
            Each payment appears here as it arrives.
          </NextStep>
        }
      />
      <BulkBar selection={selection}>
        <ContributionBulkActions ids={selection.rows.map(({ id }) => id)} onFinished={selection.clear} />
      </BulkBar>
    </Page>
  );
}
