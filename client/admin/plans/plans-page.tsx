import { Button } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { planFilter, type PlanTotals } from '../../../shared/plans/plan-schemas.ts';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { ImportButton } from '../imports/import-button.tsx';
import { PATHS } from '../paths.ts';
import { IconCalendarDollar, IconPlus } from '../ui/icons.tsx';
import { BulkBar } from '../ui/lists/bulk-bar.tsx';
import { ExportButton } from '../ui/lists/export-button.tsx';
import { payerOf } from '../ui/lists/list-columns.tsx';
import { ListTotals } from '../ui/lists/list-totals.tsx';
import { NextStep } from '../ui/lists/next-step.tsx';
import { useUrlFilter } from '../ui/lists/use-url-filter.ts';
import { Page } from '../ui/pages/page.tsx';
import { SectionTabs } from '../ui/pages/section-tabs.tsx';
import { PagedTable } from '../ui/tables/paged-table.tsx';
import { useSelection } from '../ui/tables/use-selection.ts';
import { PlanBulkActions } from './plan-bulk-actions.tsx';
import { PLAN_COLUMNS, type PlanRow } from './plan-columns.tsx';
import { PlanFilters } from './plan-filters.tsx';

const SUMS = {
  totalAmountCents: 'Total',
  paidAmountCents: 'Paid',
  forgivenAmountCents: 'Forgiven',
  remainingAmountCents: 'Remaining',
};

/** Recurring gifts have no total and nothing remaining, so a list of only them shows neither. */
function sumsFor(sums: PlanTotals['sums'] = []): Partial<Record<keyof typeof SUMS | 'monthlyCents', string>> {
  if (sums.every(({ recurringCount }) => recurringCount === 0)) return SUMS;
  const monthly = { monthlyCents: 'Recurring, a month' };
  return sums.every(({ count, recurringCount }) => count === recurringCount)
    ? { paidAmountCents: 'Given', ...monthly }
    : { ...SUMS, totalAmountCents: 'Fixed totals', ...monthly };
}

function nameOf(plan: PlanRow): string {
  return `${payerOf(plan)}, ${plan.name}`;
}

export function PlansPage(): ReactNode {
  const can = useCan();
  const filtering = useUrlFilter(planFilter);
  const totals = trpc.plans.totals.useQuery(filtering.criteria);
  const selection = useSelection<PlanRow>(filtering.criteria);
  const actions = (
    <>
      <ImportButton kind="plans" />
      <ExportButton list="plans" filter={filtering.filter} />
      {can('payment_plans.create') && (
        <Button variant="default" component={Link} to={PATHS.newGift}>
          New gift
        </Button>
      )}
      {can('payment_plans.create') && (
        <Button component={Link} to={PATHS.newPlan} leftSection={<IconPlus size={16} aria-hidden />}>
          New plan
        </Button>
      )}
    </>
  );
  return (
    <Page title="Payment plans" actions={actions}>
      <SectionTabs section="plans" />
      <PagedTable
        label="Payment plans"
        query={trpc.plans.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        filters={<PlanFilters filtering={filtering} totals={totals.data} />}
        totals={<ListTotals noun="plan" query={totals} labels={sumsFor(totals.data?.sums)} />}
        columns={PLAN_COLUMNS}
        linkOf={({ id }) => PATHS.plan(id)}
        selection={can('payment_plans.edit') ? { ...selection, nameOf } : undefined}
        empty={
          <NextStep icon={IconCalendarDollar} title="No payment plans yet">
            A plan appears here when a payer enrolls.
          </NextStep>
        }
      />
      <BulkBar selection={selection}>
        <PlanBulkActions ids={selection.rows.map(({ id }) => id)} onFinished={selection.clear} />
      </BulkBar>
    </Page>
  );
}
