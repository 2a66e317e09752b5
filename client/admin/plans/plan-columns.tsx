import type { Outputs } from '../api/trpc.ts';
import { amountColumn, PAID_COLUMN, PAYER_COLUMN } from '../lists/list-columns.tsx';
import type { Column } from '../ui/data-table.tsx';
import { Day, DayOf } from '../ui/dates.tsx';
import { PlanStatus } from './plan-status.tsx';

export type PlanRow = Outputs['plans']['list']['rows'][number];

export const PLAN_COLUMNS: Column<PlanRow>[] = [
  PAYER_COLUMN,
  { header: 'Plan', cell: (plan) => plan.name, detail: (plan) => plan.formTitle },
  amountColumn('Total', 'totalAmountCents', 'total'),
  { ...PAID_COLUMN, sort: 'paid' },
  amountColumn('Remaining', 'remainingAmountCents', 'remaining'),
  { header: 'Status', isProminent: true, cell: (plan) => <PlanStatus plan={plan} /> },
  {
    header: 'Next charge',
    sort: 'nextCharge',
    cell: (plan) => plan.nextChargeDate && <Day date={plan.nextChargeDate} />,
  },
  { header: 'Created', sort: 'created', cell: (plan) => <DayOf instant={plan.createdAt} /> },
];
