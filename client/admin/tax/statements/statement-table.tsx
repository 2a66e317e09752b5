import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useEffect } from 'react';
import type { StatementFilter } from '../../../../shared/tax/statement-schemas.ts';
import type { StatementYear } from '../../../../shared/tax/statement-years.ts';
import { trpc } from '../../api/trpc.ts';
import { DayOf } from '../../ui/dates.tsx';
import { ListFilters } from '../../ui/lists/list-filters.tsx';
import type { UrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Money } from '../../ui/money.tsx';
import { StatusBadge, statusLabel } from '../../ui/status-badge.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { type Donor, StatementActions } from './statement-actions.tsx';

const BADGES = {
  unsent: 'unsent',
  queued: 'waiting',
  sent: 'sent',
  failed: 'undelivered',
  changed: 'changed',
} as const;

const TABS = [
  { value: '', label: 'All' },
  ...Object.entries(BADGES).map(([value, badge]) => ({ value, label: statusLabel(badge) })),
];

function columnsFor(year: StatementYear): Column<Donor>[] {
  return [
    { header: 'Donor', cell: (row) => row.name, detail: (row) => row.email },
    {
      header: 'Statement',
      cell: (row) => <StatusBadge status={BADGES[row.status]} />,
      detail: ({ sentAt, wantsAnnual }) =>
        sentAt ? <DayOf instant={sentAt} /> : wantsAnnual && 'In place of receipts',
    },
    { header: 'Gifts', kind: 'number', cell: (row) => row.giftCount },
    {
      header: 'Given',
      kind: 'number',
      cell: ({ totals }) =>
        totals.length === 0
          ? 'Nothing'
          : totals.map(({ currency, amountCents }) => (
              <div key={currency}>
                <Money cents={amountCents} currency={currency} />
              </div>
            )),
    },
    { header: 'Actions', kind: 'actions', cell: (row) => <StatementActions donor={row} year={year} /> },
  ];
}

interface StatementTableProps {
  year: StatementYear;
  filtering: UrlFilter<StatementFilter>;
  /** The rows are read again whenever this count moves. */
  queued: number | undefined;
}

export function StatementTable({ year, filtering, queued }: StatementTableProps): ReactNode {
  const query = trpc.statements.list.useQuery(
    { ...filtering.filter, year: year.startsOn },
    { placeholderData: keepPreviousData },
  );
  const { refetch } = query;
  useEffect(() => void refetch({ cancelRefetch: false }), [queued, refetch]);
  return (
    <PagedTable
      label="Statements"
      query={query}
      columns={columnsFor(year)}
      filtering={{ ...filtering, clear: () => filtering.set({ search: '', status: '' }) }}
      filters={
        <ListFilters
          filtering={filtering}
          tabs={{ name: 'status', label: 'Status', tabs: TABS }}
          searchLabel="Search donors"
        />
      }
      empty={null}
    />
  );
}
