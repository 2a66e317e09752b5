import { IconUsers } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { personFilter, type PersonRow } from '../../../shared/schemas/person-list.ts';
import { trpc } from '../api/trpc.ts';
import { NextStep } from '../forms/next-step.tsx';
import { ExportButton } from '../lists/export-button.tsx';
import { ListFilters } from '../lists/list-filters.tsx';
import { ListTotals } from '../lists/list-totals.tsx';
import { PATHS } from '../paths.ts';
import type { Column } from '../ui/data-table.tsx';
import { Day } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';

const SUMS = { balanceCents: 'Balance', paidCents: 'Total paid' };

const TABS = [
  { value: '', label: 'Everyone' },
  { value: 'owing', label: 'Has a balance' },
  { value: 'past_due', label: 'Past due' },
];

function accountColumn(key: keyof typeof SUMS, sort: string): Column<PersonRow> {
  const cell = ({ accounts }: PersonRow): ReactNode =>
    accounts.map((account) => (
      <div key={account.currency}>
        <Money cents={account[key]} currency={account.currency} />
      </div>
    ));
  return { header: SUMS[key], sort, kind: 'number', cell };
}

const COLUMNS: Column<PersonRow>[] = [
  { header: 'Name', sort: 'name', cell: (row) => row.name, detail: (row) => row.email },
  { header: 'Standing', isProminent: true, cell: (row) => row.pastDue && <StatusBadge status="past_due" /> },
  {
    header: 'Next payment',
    sort: 'nextPayment',
    cell: (row) => row.nextPaymentDate && <Day date={row.nextPaymentDate} />,
  },
  { header: 'Open plans', sort: 'plans', kind: 'number', cell: (row) => row.openPlanCount },
  accountColumn('balanceCents', 'balance'),
  accountColumn('paidCents', 'paid'),
];

export function PeoplePage(): ReactNode {
  const filtering = useUrlFilter(personFilter);
  const totals = trpc.people.totals.useQuery(filtering.criteria);
  return (
    <Page title="People" actions={<ExportButton list="people" filter={filtering.filter} />}>
      <PagedTable
        label="People"
        query={trpc.people.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={
          <ListFilters
            filtering={filtering}
            tabs={{ name: 'standing', label: 'Standing', tabs: TABS }}
            searchLabel="Search by name, e-mail or phone"
          />
        }
        totals={<ListTotals noun="person" plural="people" query={totals} labels={SUMS} />}
        columns={COLUMNS}
        linkOf={({ id }) => PATHS.person(id)}
        empty={
          <NextStep icon={IconUsers} title="No people yet">
            A person appears here when they first send a form.
          </NextStep>
        }
      />
    </Page>
  );
}
