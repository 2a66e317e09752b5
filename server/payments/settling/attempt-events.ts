import type { EventType } from '../../../shared/notifications/events.ts';
import type { NewEvent } from '../../notifications/events/publish-events.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';

function eventTypeOf({
  previousStatus,
  attempt: { status, operation, amountCents },
}: AttemptStatusChange): EventType | null {
  if (amountCents === 0) return null;
  if (status === 'succeeded') return 'attempt.succeeded';
  if (status === 'pending') return 'attempt.pending';
  // A listener that was told of a pending attempt must also be told how it ended.
  if (previousStatus === 'pending') return 'attempt.failed';
  // A decline at a checkout has no event: no person or plan exists yet, and card testing would flood every listener.
  return status === 'declined' && operation !== 'checkout' ? 'attempt.failed' : null;
}

/** The events to publish for an attempt that has just ended or become pending. */
export function attemptEvents(
  statusChange: AttemptStatusChange,
  { ledger, contribution }: Settlement,
): NewEvent[] {
  const { attempt } = statusChange;
  const type = eventTypeOf(statusChange);
  if (!type) return [];
  const { id: attemptId, orgId, status, amountCents, currency, declineReason } = attempt;
  const planId = ledger?.plan.id ?? attempt.paymentPlanId;
  const personId = ledger?.plan.personId ?? contribution?.personId ?? null;
  const nextRetryDate =
    ledger?.installments.find(({ paymentId }) => paymentId === attemptId)?.nextRetryDate ?? null;
  return [
    {
      orgId,
      type,
      data: { attemptId, planId, personId, status, amountCents, currency, declineReason, nextRetryDate },
    },
  ];
}
