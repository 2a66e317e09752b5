import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { type Outputs, trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { DayOf } from '../ui/dates.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { IconForms, IconPlus } from '../ui/icons.tsx';
import { Page } from '../ui/pages/page.tsx';
import { SectionTabs } from '../ui/pages/section-tabs.tsx';
import { QueryState } from '../ui/query-state.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { type Column, DataTable } from '../ui/tables/data-table.tsx';
import { FormRowMenu } from './form-row-menu.tsx';

const COLUMNS: Column<Outputs['forms']['list'][number]>[] = [
  { header: 'Form', cell: (form) => form.title },
  { header: 'Status', isProminent: true, cell: (form) => <StatusBadge status={form.status} /> },
  { header: 'Submissions', kind: 'number', cell: (form) => form.submissionCount },
  { header: 'Plans', kind: 'number', cell: (form) => form.planCount },
  { header: 'Last changed', cell: (form) => <DayOf instant={form.updatedAt} /> },
  { header: 'Actions', kind: 'actions', cell: (form) => <FormRowMenu form={form} /> },
];

export function FormsPage(): ReactNode {
  const newForm = (
    <Button component={Link} to={PATHS.newForm} leftSection={<IconPlus size={16} aria-hidden />}>
      New form
    </Button>
  );
  return (
    <Page title="Forms" actions={newForm}>
      <SectionTabs section="forms" />
      <QueryState query={trpc.forms.list.useQuery()}>
        {(forms) =>
          forms.length > 0 ? (
            <DataTable label="Forms" columns={COLUMNS} rows={forms} linkOf={({ id }) => PATHS.form(id)} />
          ) : (
            <NoForms />
          )
        }
      </QueryState>
    </Page>
  );
}

function NoForms(): ReactNode {
  const create = (
    <Button component={Link} to={PATHS.newForm} variant="default">
      Create a form
    </Button>
  );
  return (
    <EmptyState icon={IconForms} title="No forms yet" action={create}>
      A form asks your questions and offers a way to pay, in full or in installments. You share it as a link.
    </EmptyState>
  );
}
