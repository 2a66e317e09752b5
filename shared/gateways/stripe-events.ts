/** The events that a webhook endpoint should be given, each with its name for staff. */
const EVENTS = new Map([
  ['payment_intent.succeeded', 'Payment succeeded'],
  ['payment_intent.payment_failed', 'Payment failed'],
  ['payment_intent.processing', 'Payment on its way'],
  ['payment_intent.requires_action', 'Payment waiting for the payer'],
  ['payment_intent.canceled', 'Payment canceled'],
  ['setup_intent.succeeded', 'Payment method saved'],
  ['setup_intent.setup_failed', 'Payment method not saved'],
  ['setup_intent.requires_action', 'Payment method waiting for the payer'],
  ['setup_intent.canceled', 'Payment method abandoned'],
  ['charge.refunded', 'Payment refunded'],
  ['refund.created', 'Refund started'],
  ['refund.updated', 'Refund updated'],
  ['refund.failed', 'Refund failed'],
  ['charge.dispute.created', 'Dispute opened'],
  ['charge.dispute.updated', 'Dispute updated'],
  ['charge.dispute.closed', 'Dispute closed'],
  ['charge.dispute.funds_withdrawn', 'Disputed money taken back'],
  ['charge.dispute.funds_reinstated', 'Disputed money restored'],
  ['payment_method.automatically_updated', 'Card updated by its bank'],
  ['payment_method.updated', 'Payment method updated'],
  ['payout.paid', 'Payout paid'],
  ['payout.failed', 'Payout failed'],
  ['payout.reconciliation_completed', 'Payout ready to break down'],
  ['invoice.paid', 'Subscription paid'],
  ['invoice.payment_failed', 'Subscription’s payment failed'],
  ['customer.subscription.created', 'Subscription started'],
  ['customer.subscription.updated', 'Subscription changed'],
  ['customer.subscription.deleted', 'Subscription ended'],
]);

export const STRIPE_EVENT_TYPES = [...EVENTS.keys()];

export function describeStripeEvent(type: string): string {
  return EVENTS.get(type) ?? 'Another kind of event';
}
