import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { describeRhythm } from '../../../../shared/plans/frequency.ts';
import { submissionFilter } from '../../../../shared/plans/submission-schemas.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Moment } from '../../ui/dates.tsx';
import { IconInbox } from '../../ui/icons.tsx';
import { ExportButton } from '../../ui/lists/export-button.tsx';
import { choiceField } from '../../ui/lists/filter-field.tsx';
import { ListFilters } from '../../ui/lists/list-filters.tsx';
import { ListTotals } from '../../ui/lists/list-totals.tsx';
import { NextStep } from '../../ui/lists/next-step.tsx';
import { currencyFields, DATE_FIELDS, useFilingFields } from '../../ui/lists/scope-fields.ts';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Money } from '../../ui/money.tsx';
import { Page } from '../../ui/pages/page.tsx';
import { SectionTabs } from '../../ui/pages/section-tabs.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { describeChoice } from './describe-choice.ts';

const COLUMNS: Column<Outputs['submissions']['list']['rows'][number]>[] = [
  { header: 'Payer', sort: 'payer', cell: (row) => row.payerName, detail: (row) => row.payerEmail },
  { header: 'Form', cell: (row) => row.formTitle },
  { header: 'Submitted', sort: 'created', cell: (row) => <Moment instant={row.createdAt} /> },
  { header: 'Payment', cell: (row) => describeChoice(row.paymentOption, row.gift) },
  {
    header: 'Total',
    sort: 'total',
    kind: 'number',
    isProminent: true,
    cell: ({ totalAmountCents: cents, currency }) =>
      cents !== null && currency && <Money cents={cents} currency={currency} />,
    detail: ({ gift }) => gift?.kind === 'recurring' && describeRhythm(gift),
  },
];

const PAYMENT_FIELD = choiceField('paymentOption', 'Payment', {
  plan: describeChoice('plan'),
  full: describeChoice('full'),
  none: describeChoice(null),
});

export function SubmissionsPage(): ReactNode {
  const filtering = useUrlFilter(submissionFilter);
  const submissions = trpc.submissions.list.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  const totals = trpc.submissions.totals.useQuery(filtering.criteria);
  const fields = [
    ...DATE_FIELDS,
    PAYMENT_FIELD,
    ...useFilingFields(),
    ...currencyFields(filtering.filter.currency, totals.data?.sums),
  ];
  return (
    <Page title="Submissions" actions={<ExportButton list="submissions" filter={filtering.filter} />}>
      <SectionTabs section="forms" />
      <PagedTable
        label="Submissions"
        query={submissions}
        filtering={filtering}
        filters={<ListFilters filtering={filtering} searchLabel="Search payers" fields={fields} />}
        totals={<ListTotals noun="submission" query={totals} labels={{ totalAmountCents: 'Total' }} />}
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
