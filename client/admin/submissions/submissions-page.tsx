import { IconInbox } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { submissionFilter } from '../../../shared/schemas/submission.ts';
import { type Outputs, trpc } from '../api/trpc.ts';
import { FormFilter } from '../forms/form-filter.tsx';
import { NextStep } from '../forms/next-step.tsx';
import { PATHS } from '../paths.ts';
import type { Column } from '../ui/data-table.tsx';
import { Moment } from '../ui/dates.tsx';
import { FilterBar } from '../ui/filters.tsx';
import { Money } from '../ui/money.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';
import { describeChoice } from './describe-choice.ts';

const COLUMNS: Column<Outputs['submissions']['list']['rows'][number]>[] = [
  { header: 'Payer', cell: (row) => row.payerName, detail: (row) => row.payerEmail },
  { header: 'Form', cell: (row) => row.formTitle },
  { header: 'Submitted', cell: (row) => <Moment instant={row.createdAt} /> },
  { header: 'Payment', cell: (row) => describeChoice(row.paymentOption) },
  {
    header: 'Total',
    kind: 'number',
    isProminent: true,
    cell: ({ totalAmountCents: cents, currency }) =>
      cents !== null && currency && <Money cents={cents} currency={currency} />,
  },
];

export function SubmissionsPage(): ReactNode {
  const filtering = useUrlFilter(submissionFilter);
  const submissions = trpc.submissions.list.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <Page title="Submissions" subtitle="What people have sent through your forms.">
      <PagedTable
        label="Submissions"
        query={submissions}
        filtering={filtering}
        filters={
          <FilterBar>
            <FormFilter value={filtering.filter.formId} onChange={(id) => filtering.set('formId', id)} />
          </FilterBar>
        }
        columns={COLUMNS}
        linkOf={({ id }) => PATHS.submission(id)}
        empty={
          <NextStep icon={IconInbox} title="No submissions yet">
            Answers appear here when someone sends a form.
          </NextStep>
        }
      />
    </Page>
  );
}
