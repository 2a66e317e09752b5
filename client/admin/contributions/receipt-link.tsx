import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { receiptPath } from '../../../shared/tax/receipts.ts';
import { useSession } from '../api/session.ts';
import { useCan } from '../api/use-can.ts';
import { ROW_BUTTON } from '../ui/tables/row-button.tsx';

export function ReceiptLink({ payment }: { payment: ContributionRow }): ReactNode {
  const { org } = useSession();
  if (!useCan()('payment_plans.view') || payment.receiptNumber === null) return null;
  return (
    <Button
      {...ROW_BUTTON}
      component="a"
      href={`${receiptPath(payment.id)}?org=${org.id}`}
      aria-label={`PDF of receipt ${payment.receiptNumber}`}
    >
      PDF
    </Button>
  );
}
