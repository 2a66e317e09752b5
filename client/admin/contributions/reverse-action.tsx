import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { useCan } from '../api/use-can.ts';
import { useChangeDialog } from '../plan-changes/use-change-dialog.tsx';
import { RowButton } from '../ui/tables/row-button.tsx';

/** For a check or cash that staff entered, as long as none of it has gone back. */
export function ReverseAction({ payment }: { payment: ContributionRow }): ReactNode {
  const { id, sourceId, offlineMethod, refundableCents, amountCents } = payment;
  const can = useCan();
  const [dialog, open] = useChangeDialog(sourceId);
  if (!offlineMethod || payment.sourceType !== 'payment_plan' || !can('payments.record')) return null;
  return (
    <>
      {refundableCents === amountCents && (
        <RowButton label="Reverse" onClick={() => open({ type: 'reversePayment', contributionId: id })} />
      )}
      {dialog}
    </>
  );
}
