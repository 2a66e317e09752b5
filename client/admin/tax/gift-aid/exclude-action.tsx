import { type ReactNode, useState } from 'react';
import type { ContributionRow } from '../../../../shared/plans/contribution-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';

export function ExcludeAction({ payment }: { payment: ContributionRow }): ReactNode {
  const { id, giftAid, purpose, currency } = payment;
  const [isOpen, setOpen] = useState(false);
  const exclude = trpc.giftAid.exclude.useMutation({ onSuccess: () => setOpen(false) });
  if (!useCan()('payments.record') || !giftAid || purpose !== 'gift' || currency !== 'GBP') return null;
  const label = payment.isExcludedFromGiftAid ? 'Stop excluding' : 'Exclude';
  return (
    <>
      <RowButton label="Gift Aid" onClick={() => setOpen(true)} />
      <ConfirmDialog
        isOpen={isOpen}
        title={`${label} this gift${payment.isExcludedFromGiftAid ? '' : ' from Gift Aid'}?`}
        confirmLabel={label}
        progress={exclude}
        onConfirm={() => exclude.mutate({ contributionId: id, isExcluded: !payment.isExcludedFromGiftAid })}
        onCancel={() => setOpen(false)}
      >
        {payment.isExcludedFromGiftAid
          ? 'It can be claimed again, if a declaration covers it.'
          : 'Do this if it was a company’s or someone else’s money, or if the donor got too much in return. It is left out of claims. If it has been claimed, the next claim pays the tax back.'}
      </ConfirmDialog>
    </>
  );
}
