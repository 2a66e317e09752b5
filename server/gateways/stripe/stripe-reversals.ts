import type Stripe from 'stripe';
import type { DisputeFacts, RefundFacts } from '../gateway.ts';
import { KEY_METADATA } from './stripe-intents.ts';
import { idOf, instantOf } from './stripe-replies.ts';

/** Any other status, such as an appeal, reads as open. */
const DISPUTE_STATUSES: Partial<Record<string, DisputeFacts['status']>> = {
  warning_needs_response: 'inquiry',
  warning_under_review: 'inquiry',
  warning_closed: 'dropped',
  prevented: 'dropped',
  won: 'won',
  lost: 'lost',
};

const LATE_RETURNS = new Set(['insufficient_funds', 'incorrect_account_details', 'bank_cannot_process']);

/** Null for the refund of a charge that had no payment intent, which cannot be one of ours. */
export function refundFactsOf(refund: Stripe.Refund): RefundFacts | null {
  const gatewayPaymentId = idOf(refund.payment_intent);
  if (!gatewayPaymentId) return null;
  return {
    gatewayId: refund.id,
    gatewayPaymentId,
    idempotencyKey: refund.metadata?.[KEY_METADATA] ?? null,
    amountCents: refund.amount,
    currency: refund.currency.toUpperCase(),
    hasFailed: refund.status === 'failed' || refund.status === 'canceled',
    createdAt: instantOf(refund.created),
  };
}

export function disputeFactsOf(dispute: Stripe.Dispute): DisputeFacts | null {
  const gatewayPaymentId = idOf(dispute.payment_intent);
  if (!gatewayPaymentId) return null;
  // Zero where the bank allows no response.
  const dueBy = dispute.evidence_details.due_by;
  return {
    gatewayId: dispute.id,
    gatewayPaymentId,
    amountCents: dispute.amount,
    currency: dispute.currency.toUpperCase(),
    status: DISPUTE_STATUSES[dispute.status] ?? 'open',
    reason: dispute.reason,
    isLateReturn: LATE_RETURNS.has(dispute.reason) && dispute.payment_method_details?.type !== 'card',
    respondBy: dueBy ? instantOf(dueBy) : null,
    createdAt: instantOf(dispute.created),
  };
}
