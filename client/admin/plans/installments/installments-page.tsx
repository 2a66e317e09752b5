import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { installmentFilter } from '../../../../shared/plans/installment-list-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { IconCalendarDue } from '../../ui/icons.tsx';
import { BulkBar } from '../../ui/lists/bulk-bar.tsx';
import { ExportButton } from '../../ui/lists/export-button.tsx';
import { payerOf } from '../../ui/lists/list-columns.tsx';
import { ListTotals } from '../../ui/lists/list-totals.tsx';
import { NextStep } from '../../ui/lists/next-step.tsx';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Page } from '../../ui/pages/page.tsx';
import { SectionTabs } from '../../ui/pages/section-tabs.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { useSelection } from '../../ui/tables/use-selection.ts';
import { PlanBulkActions } from '../plan-bulk-actions.tsx';
import { INSTALLMENT_COLUMNS, installmentName, type InstallmentRow } from './installment-columns.tsx';
import { InstallmentFilters } from './installment-filters.tsx';

const SUMS = {
  amountCents: 'Amount',
  paidAmountCents: 'Paid',
  forgivenAmountCents: 'Forgiven',
  owedAmountCents: 'Owed',
};

function nameOf(row: InstallmentRow): string {
  return `${payerOf(row)}, ${row.planName}, ${installmentName(row)}`;
}

export function InstallmentsPage(): ReactNode {
  const can = useCan();
  const filtering = useUrlFilter(installmentFilter);
  const totals = trpc.installments.totals.useQuery(filtering.criteria);
  const selection = useSelection<InstallmentRow>(filtering.criteria);
  const planIds = [...new Set(selection.rows.map(({ planId }) => planId))];
  return (
    <Page title="Installments" actions={<ExportButton list="installments" filter={filtering.filter} />}>
      <SectionTabs section="plans" />
      <PagedTable
        label="Installments"
        query={trpc.installments.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={<InstallmentFilters filtering={filtering} totals={totals.data} />}
        totals={<ListTotals noun="installment" query={totals} labels={SUMS} />}
        columns={INSTALLMENT_COLUMNS}
        linkOf={({ planId }) => PATHS.plan(planId)}
        selection={can('payment_plans.edit') ? { ...selection, nameOf } : undefined}
        empty={
          <NextStep icon={IconCalendarDue} title="No installments yet">
            Each plan’s schedule appears here when its payer enrolls.
          </NextStep>
        }
      />
      <BulkBar selection={selection}>
        <PlanBulkActions ids={planIds} onFinished={selection.clear} />
      </BulkBar>
    </Page>
  );
}
