import { Flex } from '@mantine/core';
import type { Outputs } from '../../api/trpc.ts';
import { Day, DayOf } from '../../ui/dates.tsx';
import { amountColumn, PAID_COLUMN, PAYER_COLUMN } from '../../ui/lists/list-columns.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { giftName } from '../plan/gift-name.ts';

export type InstallmentRow = Outputs['installments']['list']['rows'][number];

export function installmentName({
  installmentNumber,
  planKind,
}: Pick<InstallmentRow, 'installmentNumber' | 'planKind'>): string {
  if (planKind !== 'installments') return giftName(planKind, installmentNumber);
  return installmentNumber === 0 ? 'Down payment' : `Installment ${installmentNumber}`;
}

/** "Scheduled" alone would promise a charge that a stopped plan is not going to make. */
function isOnHold({ owedAmountCents, status, planStatus, pastDue }: InstallmentRow): boolean {
  return owedAmountCents > 0 && status !== 'processing' && planStatus !== 'active' && !pastDue;
}

export const INSTALLMENT_COLUMNS: Column<InstallmentRow>[] = [
  PAYER_COLUMN,
  { header: 'Plan', cell: (row) => row.planName, detail: installmentName },
  { header: 'Due', sort: 'due', cell: (row) => <Day date={row.dueDate} /> },
  amountColumn('Amount', 'amountCents', 'amount'),
  PAID_COLUMN,
  amountColumn('Owed', 'owedAmountCents', 'owed'),
  {
    header: 'Status',
    isProminent: true,
    cell: (row) => (
      <Flex display="inline-flex" gap={4} wrap="wrap">
        {(row.status !== 'scheduled' || !(row.pastDue || isOnHold(row))) && (
          <StatusBadge status={row.status} />
        )}
        {row.pastDue && <StatusBadge status="past_due" />}
        {isOnHold(row) && <StatusBadge status="on_hold" />}
      </Flex>
    ),
  },
  { header: 'Paid on', sort: 'paidOn', cell: (row) => row.paidAt && <DayOf instant={row.paidAt} /> },
];
