import type { ReactNode } from 'react';
import { Day } from '../ui/dates.tsx';
import { Notice } from '../ui/notice.tsx';
import type { Plan } from './plan.ts';

/** Why a plan is behind, and what happens next. */
export function PlanTrouble({ plan }: { plan: Plan }): ReactNode {
  if (plan.status === 'pending') {
    return (
      <Notice tone="info">
        This plan starts once its first payment has cleared or the payer has verified their bank account,
        which can take several business days. Nothing more is charged until then.
      </Notice>
    );
  }
  if (plan.needsAuthorization) {
    return (
      <Notice tone="warning">
        Nothing more is charged until the payer accepts the authorization again. It lapses when a payment is
        disputed or returned, or when a bank replaces the card with another brand.
      </Notice>
    );
  }
  if (plan.status === 'failed') {
    return (
      <Notice tone="warning">
        A payment was declined and will not be tried again. Nothing more is charged until the payer uses the
        link in their e-mail to pay or to change their payment method.
      </Notice>
    );
  }
  if (!plan.pastDue) return null;

  const retryDate = plan.installments.find(({ status }) => status === 'failed')?.nextRetryDate;
  return (
    <Notice tone="warning">
      {retryDate ? (
        <>
          A payment was declined. It will be tried again on <Day date={retryDate} />.
        </>
      ) : (
        'An installment is past its due date and has not been paid.'
      )}
    </Notice>
  );
}
