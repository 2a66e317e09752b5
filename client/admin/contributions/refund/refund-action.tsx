import { Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../../shared/plans/contribution-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { QueryState } from '../../ui/query-state.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';
import { RefundForm, type RefundFormProps } from './refund-form.tsx';

interface RefundActionProps {
  payment: ContributionRow;
  label?: string;
  suggestedCents?: number;
}

export function RefundAction({ payment, label = 'Refund', suggestedCents }: RefundActionProps): ReactNode {
  const can = useCan();
  const [isOpen, { open, close }] = useDisclosure();
  if (!can('payments.refund')) return null;
  return (
    <>
      {payment.refundableCents > 0 && <RowButton label={label} onClick={open} />}
      <Modal opened={isOpen} onClose={close} title={`Refund ${payment.personName}`} size={480}>
        {payment.sourceType === 'payment_plan' ? (
          <PlanRefundForm payment={payment} suggestedCents={suggestedCents} onClose={close} />
        ) : (
          <RefundForm payment={payment} plan={null} suggestedCents={suggestedCents} onClose={close} />
        )}
      </Modal>
    </>
  );
}

function PlanRefundForm(props: Omit<RefundFormProps, 'plan'>): ReactNode {
  return (
    <QueryState query={trpc.plans.get.useQuery({ id: props.payment.sourceId })}>
      {(plan) => <RefundForm {...props} plan={plan} />}
    </QueryState>
  );
}
