import { IconCoins } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/schemas/contribution.ts';
import { paging } from '../../../shared/schemas/values.ts';
import { trpc } from '../api/trpc.ts';
import { NextStep } from '../forms/next-step.tsx';
import { PATHS } from '../paths.ts';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';
import { CONTRIBUTION_COLUMNS } from './contribution-columns.tsx';

function sourcePath({ sourceType, sourceId }: ContributionRow): string {
  return sourceType === 'payment_plan' ? PATHS.plan(sourceId) : PATHS.submission(sourceId);
}

export function ContributionsPage(): ReactNode {
  const filtering = useUrlFilter(paging);
  return (
    <Page title="Contributions" subtitle="Every payment and refund, newest first.">
      <PagedTable
        label="Contributions"
        query={trpc.contributions.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        columns={Object.values(CONTRIBUTION_COLUMNS)}
        linkOf={sourcePath}
        empty={
          <NextStep icon={IconCoins} title="No contributions yet">
            Each payment appears here as it arrives.
          </NextStep>
        }
      />
    </Page>
  );
}
