import type { ContributionRow } from '../../../shared/schemas/contribution.ts';
import type { Column } from '../ui/data-table.tsx';
import { Day } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';

export const CONTRIBUTION_COLUMNS = {
  payer: { header: 'Payer', cell: (row) => row.personName },
  date: { header: 'Date', cell: (row) => <Day date={row.receivedOn} /> },
  description: { header: 'For', cell: (row) => row.description },
  fund: { header: 'Fund', cell: (row) => row.fundName },
  method: { header: 'Payment method', cell: (row) => row.methodDescription },
  receipt: { header: 'Receipt', kind: 'number', cell: (row) => row.receiptNumber },
  amount: {
    header: 'Amount',
    kind: 'number',
    isProminent: true,
    cell: (row) => <Money cents={row.amountCents} currency={row.currency} />,
  },
} satisfies Record<string, Column<ContributionRow>>;
