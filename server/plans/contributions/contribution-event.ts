import type { NewEvent } from '../../notifications/events/publish-events.ts';
import type { Contribution } from './tables.ts';

/** Money that goes back is `refunded`, whether by us or by a bank. `kind` tells which. */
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
