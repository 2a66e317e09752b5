import type { ReactNode } from 'react';
import type { InstallmentStatus } from '../../../shared/statuses.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Day, DayOf } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { Section } from '../ui/section.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import type { Plan } from './plan.ts';

interface Line {
  id: string;
  name: string;
  due: ReactNode;
  amountCents: number;
  status: InstallmentStatus;
  paid: ReactNode;
  retryCount?: number;
  lastError?: string | null;
  nextRetryDate?: string | null;
}

/** Not an installment, but without it the table would not add up to the total. */
function downPaymentLine(plan: Plan): Line {
  const first = plan.contributions.at(0);
  const unpaidStatus = plan.status === 'canceled' ? 'canceled' : 'processing';
  return {
    id: 'down payment',
    name: 'Down payment',
    due: <DayOf instant={plan.createdAt} />,
    amountCents: plan.downPaymentAmountCents,
    status: first ? 'paid' : unpaidStatus,
    paid: first && <Day date={first.receivedOn} />,
  };
}

function linesOf(plan: Plan): Line[] {
  const installments = plan.installments.map((installment) => ({
    ...installment,
    name: `${installment.installmentNumber} of ${plan.installments.length}`,
    due: <Day date={installment.dueDate} />,
    paid: installment.paidAt && <DayOf instant={installment.paidAt} />,
  }));
  return plan.downPaymentAmountCents > 0 ? [downPaymentLine(plan), ...installments] : installments;
}

export function InstallmentsSection({ plan }: { plan: Plan }): ReactNode {
  const lines = linesOf(plan);
  const totalCents = lines.reduce((sum, line) => sum + line.amountCents, 0);
  const columns: Column<Line>[] = [
    { header: '#', cell: (line) => line.name, footer: 'Total' },
    { header: 'Due date', cell: (line) => line.due },
    {
      header: 'Amount',
      kind: 'number',
      cell: (line) => <Money cents={line.amountCents} currency={plan.currency} />,
      footer: <Money cents={totalCents} currency={plan.currency} />,
    },
    { header: 'Status', isProminent: true, cell: (line) => <StatusBadge status={line.status} /> },
    { header: 'Paid date', cell: (line) => line.paid },
    { header: 'Retry count', kind: 'number', cell: ({ retryCount = 0 }) => retryCount > 0 && retryCount },
    {
      header: 'Error',
      cell: (line) => line.lastError,
      detail: ({ nextRetryDate }) =>
        nextRetryDate && (
          <>
            Next try on <Day date={nextRetryDate} />
          </>
        ),
    },
  ];
  return (
    <Section title="Installments">
      <DataTable label="Installments" columns={columns} rows={lines} />
    </Section>
  );
}
