import { Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { payoutFilter, type PayoutRow } from '../../../../shared/payments/payout-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useProvider } from '../../api/use-provider.ts';
import { PATHS } from '../../paths.ts';
import { Day } from '../../ui/dates.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconBuildingBank } from '../../ui/icons.tsx';
import { ExportButton } from '../../ui/lists/export-button.tsx';
import { FilterPanel } from '../../ui/lists/filter-panel.tsx';
import { DATE_FIELDS } from '../../ui/lists/scope-fields.ts';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Money } from '../../ui/money.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/pages/page.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { ContributionTabs } from '../contribution-tabs.tsx';
import { CheckPayoutsButton } from './check-payouts-button.tsx';
import { badgeOf, hasLines } from './payout-wording.ts';

const COLUMNS: Column<PayoutRow>[] = [
  { header: 'Bank date', cell: (row) => <Day date={row.arrivesOn} /> },
  { header: 'From', cell: (row) => <ProviderTitle name={row.provider} />, detail: (row) => row.reference },
  { header: 'Status', cell: (row) => <StatusBadge status={badgeOf(row)} /> },
  { header: 'Breakdown', cell: (row) => <Breakdown payout={row} /> },
  {
    header: 'Deposit',
    kind: 'number',
    isProminent: true,
    cell: (row) => <Money cents={row.amountCents} currency={row.currency} />,
  },
];

function ProviderTitle({ name }: { name: string }): ReactNode {
  return useProvider()(name).title;
}

export function PayoutsPage(): ReactNode {
  const filtering = useUrlFilter(payoutFilter);
  const query = trpc.payouts.list.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  const actions = (
    <>
      <CheckPayoutsButton />
      <ExportButton list="payouts" filter={filtering.filter} label="Export by fund" />
    </>
  );
  return (
    <Page title="Payouts" actions={actions}>
      <ContributionTabs />
      {query.data?.problem && (
        <Notice tone="warning">
          Recent payouts may be missing, because the last check failed. {query.data.problem}
        </Notice>
      )}
      <PagedTable
        label="Payouts"
        query={query}
        filtering={filtering}
        filters={<FilterPanel filtering={filtering} fields={DATE_FIELDS} />}
        columns={COLUMNS}
        linkOf={({ id }) => PATHS.payout(id)}
        empty={
          <EmptyState icon={IconBuildingBank} title="No payouts yet">
            Each deposit to your bank account appears here, with the contributions, refunds and fees in it.
          </EmptyState>
        }
      />
    </Page>
  );
}

function Breakdown({ payout }: { payout: PayoutRow }): ReactNode {
  if (!hasLines(payout)) return <Text c="dimmed">Not ready yet</Text>;
  if (payout.openLineCount > 0)
    return (
      <Text fw={600} c="yellow.8">
        {payout.openLineCount} to explain
      </Text>
    );
  return payout.status === 'failed' ? <Text c="dimmed">Not deposited</Text> : 'Reconciled';
}
