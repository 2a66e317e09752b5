import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { trpc } from '../api/trpc.ts';
import { PaymentActions } from '../contributions/payment-actions.tsx';
import { OverpaymentRefund } from '../contributions/refund/overpayment-refund.tsx';
import { RefundAction } from '../contributions/refund/refund-action.tsx';
import { actionLabel, SEND_LINK_LABEL } from '../plan-changes/action-wording.ts';
import { LinkDialog } from '../plan-changes/link-dialog.tsx';
import { useChangeDialog } from '../plan-changes/use-change-dialog.tsx';
import { RowButton } from '../ui/tables/row-button.tsx';
import type { Item } from './use-attention.ts';

/** For a plan that has stopped collecting. */
export function PlanRemedies({ planId }: { planId: string }): ReactNode {
  const { data: actions } = trpc.plans.actions.useQuery({ planId });
  const [changeDialog, openChange] = useChangeDialog(planId);
  const [isLinkOpen, link] = useDisclosure();
  const charge = actions?.available.find((type) => type === 'retry' || type === 'chargeNow');
  return (
    <>
      {actions?.canSendLink && <RowButton label={SEND_LINK_LABEL} onClick={link.open} />}
      {charge && <RowButton label={actionLabel(charge)} onClick={() => openChange({ type: charge })} />}
      {changeDialog}
      <LinkDialog planId={planId} isOpen={isLinkOpen} onClose={link.close} />
    </>
  );
}

/** For an item whose subject is a payment that may have to go back. */
export function PaymentRemedies({ item }: { item: Item }): ReactNode {
  const payment = usePayment(item, item.subject);
  return payment && <PaymentActions payment={payment} />;
}

export function RefundAgain({ item }: { item: Item }): ReactNode {
  const payment = usePayment(item, item.paymentId);
  return (
    payment && (
      <RefundAction payment={payment} label="Refund again" suggestedCents={item.amountCents ?? undefined} />
    )
  );
}

function usePayment({ planId, submissionId }: Item, paymentId: string | null): ContributionRow | undefined {
  const source = planId ? { planId } : { submissionId: submissionId ?? undefined };
  const { data } = trpc.contributions.list.useQuery({ ...source, pageSize: LIMITS.pageSize });
  return data?.rows.find(({ id }) => id === paymentId);
}

export function LoweredTotalRemedy({ planId }: { planId: string }): ReactNode {
  const { data: plan } = trpc.plans.get.useQuery({ id: planId });
  return plan && <OverpaymentRefund plan={plan} />;
}
