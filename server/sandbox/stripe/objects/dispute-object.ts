import type Stripe from 'stripe';
import { DAY_SECONDS } from '../delays.ts';
import type { DisputeRow } from '../rows.ts';
import type { Store } from '../store.ts';

const RESPONSE_SECONDS = 14 * DAY_SECONDS;

const NO_EVIDENCE: Stripe.Dispute.Evidence = {
  access_activity_log: null,
  appeal: null,
  billing_address: null,
  cancellation_policy: null,
  cancellation_policy_disclosure: null,
  cancellation_rebuttal: null,
  customer_communication: null,
  customer_email_address: null,
  customer_name: null,
  customer_purchase_ip: null,
  customer_signature: null,
  duplicate_charge_documentation: null,
  duplicate_charge_explanation: null,
  duplicate_charge_id: null,
  enhanced_evidence: {},
  product_description: null,
  receipt: null,
  refund_policy: null,
  refund_policy_disclosure: null,
  refund_refusal_explanation: null,
  service_date: null,
  service_documentation: null,
  shipping_address: null,
  shipping_carrier: null,
  shipping_date: null,
  shipping_documentation: null,
  shipping_tracking_number: null,
  uncategorized_file: null,
  uncategorized_text: null,
};

export function disputeObject(
  store: Store,
  { id, created, intentId, reason, status }: DisputeRow,
): Stripe.Dispute {
  const intent = store.mustGet('intents', intentId);
  const { card } = store.mustGet('methods', intent.methodId ?? '');
  const caseType = status.startsWith('warning_') ? 'inquiry' : 'chargeback';
  return {
    id,
    object: 'dispute',
    amount: intent.amount,
    balance_transactions: [],
    charge: intent.chargeId ?? '',
    created,
    currency: intent.currency,
    enhanced_eligibility_types: [],
    evidence: NO_EVIDENCE,
    evidence_details: {
      due_by: card ? created + RESPONSE_SECONDS : 0,
      enhanced_eligibility: {},
      has_evidence: false,
      past_due: false,
      submission_count: 0,
      submission_method: 'not_submitted',
    },
    intended_submission_method: null,
    is_charge_refundable: status !== 'needs_response' && status !== 'lost',
    livemode: false,
    metadata: {},
    payment_intent: intentId,
    reason,
    status,
    ...(card && {
      payment_method_details: {
        type: 'card',
        card: { brand: card.brand, case_type: caseType, network: card.brand, network_reason_code: null },
      },
    }),
  };
}
