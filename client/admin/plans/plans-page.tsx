import { IconCalendarDollar } from '@tabler/icons-react';
import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { planFilter } from '../../../shared/schemas/plan.ts';
import { trpc } from '../api/trpc.ts';
import { NextStep } from '../forms/next-step.tsx';
import { PATHS } from '../paths.ts';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { useUrlFilter } from '../ui/use-url-filter.ts';
import { PLAN_COLUMNS } from './plan-columns.tsx';
import { PlanFilters } from './plan-filters.tsx';

export function PlansPage(): ReactNode {
  const filtering = useUrlFilter(planFilter);
  const plans = trpc.plans.list.useQuery(filtering.filter, { placeholderData: keepPreviousData });
  return (
    <Page title="Payment plans">
      <PagedTable
        label="Payment plans"
        query={plans}
        filtering={filtering}
        filters={<PlanFilters filtering={filtering} counts={plans.data?.statusCounts} />}
        columns={PLAN_COLUMNS}
        linkOf={({ id }) => PATHS.plan(id)}
        empty={
          <NextStep icon={IconCalendarDollar} title="No payment plans yet">
            A plan appears here when a payer enrolls.
          </NextStep>
        }
      />
    </Page>
  );
}
