import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { AUDIT_ACTIONS } from '../../../../shared/orgs/audit-actions.ts';
import { auditFilter } from '../../../../shared/reports/history-schemas.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { Moment } from '../../ui/dates.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconHistory } from '../../ui/icons.tsx';
import { choiceField } from '../../ui/lists/filter-field.tsx';
import { ListFilters } from '../../ui/lists/list-filters.tsx';
import { DATE_FIELDS } from '../../ui/lists/scope-fields.ts';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Page } from '../../ui/pages/page.tsx';
import { SectionTabs } from '../../ui/pages/section-tabs.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { TextLink } from '../../ui/text-link.tsx';

type Entry = Outputs['audit']['list']['rows'][number];

const COLUMNS: Column<Entry>[] = [
  { header: 'Action', cell: ({ title }) => title, detail: ({ detail }) => detail },
  { header: 'About', cell: (entry) => <Subject {...entry} /> },
  { header: 'By', cell: ({ by }) => by },
  { header: 'When', cell: ({ at }) => <Moment instant={at} /> },
];

const ACTION_FIELD = choiceField(
  'action',
  'Action',
  Object.fromEntries(Object.entries(AUDIT_ACTIONS).sort(([, one], [, other]) => one.localeCompare(other))),
);

export function AuditPage(): ReactNode {
  const filtering = useUrlFilter(auditFilter);
  const staff = trpc.team.names.useQuery().data ?? [];
  const staffField = choiceField(
    'actorId',
    'Staff member',
    Object.fromEntries(staff.map(({ userId, name }) => [userId, name])),
  );
  return (
    <Page title="Audit log">
      <SectionTabs section="settings" />
      <PagedTable
        label="Audit log"
        query={trpc.audit.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={
          <ListFilters
            filtering={filtering}
            searchLabel="Search the log"
            fields={[ACTION_FIELD, staffField, ...DATE_FIELDS]}
          />
        }
        columns={COLUMNS}
        empty={
          <EmptyState icon={IconHistory} title="Nothing has happened yet">
            Every payment and every change is listed here, with who made it and when.
          </EmptyState>
        }
      />
    </Page>
  );
}

function Subject({ subject, planId }: Entry): ReactNode {
  const can = useCan();
  if (!planId || !can('payment_plans.view')) return subject;
  return <TextLink to={PATHS.plan(planId)}>{subject ?? 'The plan'}</TextLink>;
}
