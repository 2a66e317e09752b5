import type { NewEvent } from '../../notifications/events/publish-events.ts';
import type { Contribution } from './tables.ts';

/**
 * Both a refund and a bank's reversal are published as `contribution.refunded`. The `kind` in the data tells them
 * apart.
 */
export function contributionEvent(contribution: Contribution): NewEvent {
  const { id: contributionId, orgId, personId, paymentPlanId: planId, attemptId, originalId } = contribution;
  const { kind, purpose, amountCents, currency, receivedOn, fundId, campaignId } = contribution;
  return {
    orgId,
    type: amountCents < 0 ? 'contribution.refunded' : 'contribution.recorded',
    data: {
      contributionId,
      planId,
      personId,
      attemptId,
      originalId,
      fundId,
      campaignId,
      kind,
      purpose,
      amountCents,
      currency,
      receivedOn,
    },
  };
}
