import type Stripe from 'stripe';
import type { IntentRow, RefundRow } from '../rows.ts';
import type { Store } from '../store.ts';

export function refundObject(store: Store, refund: RefundRow): Stripe.Refund {
  const intent = store.mustGet('intents', refund.intentId);
  const { card } = store.mustGet('methods', intent.methodId ?? '');
  return {
    id: refund.id,
    object: 'refund',
    amount: refund.amount,
    application: null,
    balance_transaction: null,
    charge: intent.chargeId ?? null,
    created: refund.created,
    currency: intent.currency,
    customer: intent.customerId,
    customer_account: null,
    destination_details: card ? { type: 'card', card: { type: 'refund' } } : { type: 'us_bank_transfer' },
    metadata: refund.metadata,
    payment_intent: intent.id,
    payment_method: intent.methodId,
    reason: refund.reason,
    receipt_number: null,
    source_transfer_reversal: null,
    status: refund.status,
    transfer_reversal: null,
    ...(refund.status === 'failed' && { failure_reason: card ? 'expired_or_canceled_card' : 'declined' }),
  };
}

/** A charge is seen only in the event that announces its refund, and as a balance transaction's source. */
export function refundedChargeObject(store: Store, intent: IntentRow, refundedAmount: number): Stripe.Charge {
  return {
    id: intent.chargeId ?? '',
    object: 'charge',
    amount: intent.amount,
    amount_captured: intent.amount,
    amount_refunded: refundedAmount,
    application: null,
    application_fee: null,
    application_fee_amount: null,
    balance_transaction: null,
    billing_details: { address: null, email: null, name: null, phone: null, tax_id: null },
    calculated_statement_descriptor: null,
    captured: true,
    created: intent.created,
    currency: intent.currency,
    customer: intent.customerId,
    description: intent.description,
    disputed: store.ids('dispute', intent.accountId, intent.id).length > 0,
    failure_balance_transaction: null,
    failure_code: null,
    failure_message: null,
    fraud_details: {},
    livemode: false,
    metadata: intent.metadata,
    on_behalf_of: null,
    outcome: null,
    paid: true,
    payment_intent: intent.id,
    payment_method: intent.methodId,
    payment_method_details: null,
    receipt_email: null,
    receipt_number: null,
    receipt_url: null,
    refunded: refundedAmount === intent.amount,
    review: null,
    shipping: null,
    source: null,
    source_transfer: null,
    statement_descriptor: null,
    statement_descriptor_suffix: null,
    status: 'succeeded',
    transfer_data: null,
    transfer_group: null,
  };
}
