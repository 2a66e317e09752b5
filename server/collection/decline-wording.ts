import type { DeclineReason } from '../gateways/gateway.ts';

/** Safe for the payer to read. */
export const DECLINE_WORDING: Record<DeclineReason, string> = {
  insufficient_funds: 'The card has insufficient funds.',
  expired_card: 'The card has expired.',
  incorrect_details: 'The card details are not correct.',
  authentication_required: 'The bank needs the cardholder to confirm this payment.',
  authentication_failed: 'The bank’s security check was not completed.',
  method_unusable: 'The card can no longer be used as it was entered.',
  processing_error: 'The bank could not process the payment.',
  declined: 'The card was declined.',
};
