import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../../shared/plans/contribution-schemas.ts';
import type { Plan } from '../../api/plan.ts';
import { RefundAction } from './refund-action.tsx';

/** Offers back what was paid above a lowered total, from the latest payment that still has money to give. */
export function OverpaymentRefund({ plan }: { plan: Plan }): ReactNode {
  const roomIn = ({ refundableCents, coveredFeeCents }: ContributionRow): number =>
    refundableCents - coveredFeeCents;
  const payment = plan.contributions.findLast((each) => roomIn(each) > 0);
  if (!payment) return null;
  const suggestedCents = Math.min(plan.overpaidCents + payment.overpaidCents, roomIn(payment));
  return <RefundAction key={payment.id} payment={payment} suggestedCents={suggestedCents} />;
}
