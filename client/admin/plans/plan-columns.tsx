import { describeRhythm } from '../../../shared/plans/frequency.ts';
import type { Outputs } from '../api/trpc.ts';
import { Day, DayOf } from '../ui/dates.tsx';
import { PAID_COLUMN, PAYER_COLUMN } from '../ui/lists/list-columns.tsx';
import { Money } from '../ui/money.tsx';
import type { Column } from '../ui/tables/data-table.tsx';
import { PlanStatus } from './plan-status.tsx';

export type PlanRow = Outputs['plans']['list']['rows'][number];

export const TOTAL_COLUMN: Column<PlanRow> = {
  header: 'Total',
  kind: 'number',
  cell: (plan) => (
    <Money
      cents={plan.kind === 'recurring' ? plan.installmentAmountCents : plan.totalAmountCents}
      currency={plan.currency}
    />
  ),
  detail: (plan) => plan.kind === 'recurring' && describeRhythm(plan),
};

export const REMAINING_COLUMN: Column<PlanRow> = {
  header: 'Remaining',
  kind: 'number',
  cell: (plan) =>
    plan.kind !== 'recurring' && <Money cents={plan.remainingAmountCents} currency={plan.currency} />,
};

export const PLAN_COLUMNS: Column<PlanRow>[] = [
  PAYER_COLUMN,
  { header: 'Plan', cell: (plan) => plan.name, detail: (plan) => plan.formTitle },
  { ...TOTAL_COLUMN, sort: 'total' },
  { ...PAID_COLUMN, sort: 'paid' },
  { ...REMAINING_COLUMN, sort: 'remaining' },
  { header: 'Status', isProminent: true, cell: (plan) => <PlanStatus plan={plan} /> },
  {
    header: 'Next charge',
    sort: 'nextCharge',
    cell: (plan) => plan.nextChargeDate && <Day date={plan.nextChargeDate} />,
  },
  { header: 'Created', sort: 'created', cell: (plan) => <DayOf instant={plan.createdAt} /> },
];
