import type { Outputs } from '../api/trpc.ts';
import type { Column } from '../ui/data-table.tsx';
import { Day, DayOf } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { PlanStatus } from './plan-status.tsx';

type Plan = Outputs['plans']['list']['rows'][number];

function amountColumn(header: string, key: keyof Plan & `${string}Cents`): Column<Plan> {
  return { header, kind: 'number', cell: (plan) => <Money cents={plan[key]} currency={plan.currency} /> };
}

export const PLAN_COLUMNS: Column<Plan>[] = [
  {
    header: 'Payer',
    cell: (plan) => plan.donorName ?? plan.donorEmail,
    detail: (plan) => plan.donorName && plan.donorEmail,
  },
  { header: 'Plan', cell: (plan) => plan.name },
  amountColumn('Total', 'totalAmountCents'),
  {
    ...amountColumn('Paid', 'paidAmountCents'),
    detail: ({ forgivenAmountCents: cents, currency }) =>
      cents > 0 && (
        <>
          <Money cents={cents} currency={currency} /> forgiven
        </>
      ),
  },
  amountColumn('Remaining', 'remainingAmountCents'),
  { header: 'Status', isProminent: true, cell: (plan) => <PlanStatus plan={plan} /> },
  { header: 'Next charge', cell: (plan) => plan.nextChargeDate && <Day date={plan.nextChargeDate} /> },
  { header: 'Form', cell: (plan) => plan.formTitle },
  { header: 'Created', cell: (plan) => <DayOf instant={plan.createdAt} /> },
];
