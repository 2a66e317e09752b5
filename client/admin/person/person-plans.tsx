import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { PATHS } from '../paths.ts';
import { PlanStatus } from '../plans/plan-status.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Day } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { Section } from '../ui/section.tsx';
import type { Person } from './person.ts';

const COLUMNS: Column<Person['plans'][number]>[] = [
  { header: 'Plan', cell: (plan) => plan.name },
  { header: 'Status', isProminent: true, cell: (plan) => <PlanStatus plan={plan} /> },
  { header: 'Next charge', cell: (plan) => plan.nextChargeDate && <Day date={plan.nextChargeDate} /> },
  {
    header: 'Total',
    kind: 'number',
    cell: (plan) => <Money cents={plan.totalAmountCents} currency={plan.currency} />,
  },
  {
    header: 'Remaining',
    kind: 'number',
    cell: (plan) => <Money cents={plan.remainingAmountCents} currency={plan.currency} />,
  },
];

export function PersonPlans({ plans, isLinked }: Pick<Person, 'plans'> & { isLinked: boolean }): ReactNode {
  return (
    <Section title="Payment plans">
      {plans.length > 0 ? (
        <DataTable
          label="Payment plans"
          columns={COLUMNS}
          rows={plans}
          linkOf={isLinked ? ({ id }) => PATHS.plan(id) : undefined}
        />
      ) : (
        <Text c="dimmed">They have no payment plan.</Text>
      )}
    </Section>
  );
}
