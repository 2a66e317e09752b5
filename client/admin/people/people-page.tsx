import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { personFilter, type PersonRow } from '../../../shared/reports/person-list-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { Day } from '../ui/dates.tsx';
import { IconUsers } from '../ui/icons.tsx';
import { BulkBar } from '../ui/lists/bulk-bar.tsx';
import { ExportButton } from '../ui/lists/export-button.tsx';
import { choiceField, type FilterField } from '../ui/lists/filter-field.tsx';
import { ListFilters } from '../ui/lists/list-filters.tsx';
import { ListTotals } from '../ui/lists/list-totals.tsx';
import { NextStep } from '../ui/lists/next-step.tsx';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Money } from '../ui/money.tsx';
import { Page } from '../ui/pages/page.tsx';
import { SectionTabs } from '../ui/pages/section-tabs.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import type { Column } from '../ui/tables/data-table.tsx';
import { PagedTable } from '../ui/tables/paged-table.tsx';
import { useSelection } from '../ui/tables/use-selection.ts';
import { AddPerson } from './add-person.tsx';
import { PeopleBulkActions } from './people-bulk-actions.tsx';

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
  {
    header: 'Name',
    sort: 'name',
    cell: (row) => row.name,
    detail: (row) => row.email !== row.name && row.email,
  },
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
  const canEdit = useCan()('people.edit');
  const selection = useSelection<PersonRow>(filtering.criteria);
  const groups = trpc.groups.list.useQuery().data ?? [];
  const fields: FilterField[] = [
    choiceField('groupId', 'Group', Object.fromEntries(groups.map(({ id, name }) => [id, name]))),
    { kind: 'flag', name: 'paymentPlanEnabled', label: 'Payment plans switched on' },
  ];
  const actions = (
    <>
      <ExportButton list="people" filter={filtering.filter} />
      {canEdit && <AddPerson />}
    </>
  );
  return (
    <Page title="People" actions={actions}>
      <SectionTabs section="people" />
      <PagedTable
        label="People"
        query={trpc.people.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={
          <ListFilters
            filtering={filtering}
            tabs={{ name: 'standing', label: 'Standing', tabs: TABS }}
            searchLabel="Search by name, e-mail or phone"
            fields={fields}
          />
        }
        totals={<ListTotals noun="person" plural="people" query={totals} labels={SUMS} />}
        columns={COLUMNS}
        linkOf={({ id }) => PATHS.person(id)}
        selection={canEdit ? { ...selection, nameOf: ({ name }) => name } : undefined}
        empty={
          <NextStep icon={IconUsers} title="No people yet">
            A person appears here when they first send a form, or when you add them.
          </NextStep>
        }
      />
      <BulkBar selection={selection}>
        <PeopleBulkActions
          people={selection.rows}
          groups={groups}
          shownGroup={groups.find(({ id }) => id === filtering.filter.groupId)}
          onFinished={selection.clear}
        />
      </BulkBar>
    </Page>
  );
}
