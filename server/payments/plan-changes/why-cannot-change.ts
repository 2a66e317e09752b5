import type { ChangeType } from '../../../shared/payments/plan-change-schemas.ts';
import type { PlanKind } from '../../../shared/plans/statuses.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import type { App } from '../../platform/app.ts';
import { whyProviderCannot } from './provider-limits.ts';

const UNAVAILABLE_BY_KIND: Record<PlanKind, ChangeType[]> = {
  installments: ['changeAmount'],
  one_off: ['changeTotal', 'skip', 'respread'],
  recurring: ['changeTotal', 'postpone', 'respread', 'forgive'],
};

/** Returns why this kind of change cannot be made to the plan in its present state, or null if it can be made. */
export function whyCannotChange(
  type: ChangeType,
  ledger: Ledger,
  registry: Pick<App, 'providers'>,
): string | null {
  const { status, authorizationAccepted } = ledger.plan;
  if (type === 'reversePayment') return null;
  if (UNAVAILABLE_BY_KIND[ledger.plan.kind].includes(type))
    return ledger.plan.kind === 'installments'
      ? 'This plan has a fixed total. Change that instead.'
      : 'That cannot be done to this kind of gift.';
  if (type === 'changeTotal' && status === 'completed') return null;
  if (status === 'completed' || status === 'canceled') return `This plan is ${status}.`;
  const limit =
    ledger.plan.isMirrored && whyProviderCannot(type, providerNamed(registry, ledger.plan.gatewayProvider));
  if (limit) return limit;
  if (type === 'cancel') return null;
  if (type === 'pause') return status === 'active' ? null : 'Only an active plan can be paused.';
  if (type === 'resume') return status === 'paused' ? null : 'This plan is not paused.';
  if (status === 'pending' && authorizationAccepted)
    return 'This plan is waiting for its first bank payment to clear.';

  if (type === 'changeTotal')
    return ledger.installments.some((each) => each.status === 'processing')
      ? 'A payment is on its way. Change the total once it has cleared.'
      : null;
  const [next] = waitingInstallments(ledger);
  if (!next) return 'Everything that is left is being paid already.';
  if (type === 'postpone' && status === 'failed')
    return 'This plan has failed. Change its next date instead.';
  if (type !== 'retry' && type !== 'chargeNow') return null;

  if (ledger.plan.collection !== 'automatic')
    return 'This plan is not charged automatically. Send the payer their link instead.';
  if (!authorizationAccepted || !ledger.plan.paymentMethodId)
    return 'The payer must first authorize this plan. Send them their link.';
  if (status === 'paused') return 'Resume the plan first.';
  if (type === 'retry') return next.status === 'failed' ? null : 'No payment has failed.';
  return next.status === 'failed' || status === 'failed'
    ? 'The next installment has failed. Retry it instead.'
    : null;
}
