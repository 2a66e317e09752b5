import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Person } from '../../api/person.ts';
import { PATHS } from '../../paths.ts';
import { REMAINING_COLUMN, TOTAL_COLUMN } from '../../plans/plan-columns.tsx';
import { PlanStatus } from '../../plans/plan-status.tsx';
import { Day } from '../../ui/dates.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';

const COLUMNS: Column<Person['plans'][number]>[] = [
  { header: 'Plan', cell: (plan) => plan.name },
  { header: 'Status', isProminent: true, cell: (plan) => <PlanStatus plan={plan} /> },
  { header: 'Next charge', cell: (plan) => plan.nextChargeDate && <Day date={plan.nextChargeDate} /> },
  TOTAL_COLUMN,
  REMAINING_COLUMN,
];

export function PersonPlans({ plans, isLinked }: Pick<Person, 'plans'> & { isLinked: boolean }): ReactNode {
  const title = plans.some(({ kind }) => kind !== 'installments') ? 'Plans and gifts' : 'Payment plans';
  return (
    <Section title={title}>
      {plans.length > 0 ? (
        <DataTable
          label={title}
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
