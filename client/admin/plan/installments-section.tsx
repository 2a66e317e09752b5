import type { ReactNode } from 'react';
import { dateIn } from '../../../shared/calendar.ts';
import { formatMoney } from '../../../shared/money.ts';
import { useSession } from '../api/session.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Day } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { Section } from '../ui/section.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import { type Line, linesOf } from './installment-lines.ts';
import type { Plan } from './plan.ts';

/** Nothing for a line that is all paid, all forgiven or all owed: its status says so. */
function describeParts(line: Line, money: (amountCents: number) => string): string {
  const { amountCents, paidAmountCents: paid, forgivenAmountCents: forgiven } = line;
  return Object.entries({ paid, forgiven, owed: amountCents - paid - forgiven })
    .filter(([, part]) => part > 0 && part < amountCents)
    .map(([name, part]) => `${money(part)} ${name}`)
    .join(', ');
}

export function InstallmentsSection({ plan }: { plan: Plan }): ReactNode {
  const { locale, timeZone } = useSession().org;
  const { currency } = plan;
  const columns: Column<Line>[] = [
    { header: '#', cell: (line) => line.name, detail: (line) => line.note, footer: 'Total' },
    { header: 'Due date', cell: (line) => <Day date={line.dueDate} /> },
    {
      header: 'Amount',
      kind: 'number',
      cell: (line) => <Money cents={line.amountCents} currency={currency} />,
      detail: (line) => describeParts(line, (part) => formatMoney(part, currency, locale)),
      footer: <Money cents={plan.totalAmountCents} currency={currency} />,
    },
    {
      header: 'Status',
      isProminent: true,
      cell: (line) => (
        <StatusBadge status={line.forgivenAmountCents === line.amountCents ? 'forgiven' : line.status} />
      ),
    },
    { header: 'Paid date', cell: ({ paidOn }) => paidOn && <Day date={paidOn} /> },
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
  const lines = linesOf(plan, (instant) => dateIn(timeZone, new Date(instant)));
  return (
    <Section title="Installments">
      <DataTable label="Installments" columns={columns} rows={lines} />
    </Section>
  );
}
