import type { MethodType } from '../../shared/gateways/describe-method.ts';
import type { DeclineReason } from './gateway.ts';

/** Safe for the payer to read. */
export function describeDecline(reason: DeclineReason, methodType: MethodType | null): string {
  const method = (methodType ?? 'card') === 'card' ? 'card' : 'account';
  const wording: Record<DeclineReason, string> = {
    insufficient_funds: `The ${method} has insufficient funds.`,
    expired_card: 'The card has expired.',
    incorrect_details: `The ${method} details are not correct.`,
    authentication_required: 'The bank needs the cardholder to confirm this payment.',
    authentication_failed: 'The bank’s security check was not completed.',
    not_verified: 'The bank account was not verified in time.',
    method_unusable:
      methodType === 'bacs_debit'
        ? 'The Direct Debit has been canceled, or can no longer be used.'
        : 'This payment method can no longer be used.',
    processing_error: 'The bank could not process the payment.',
    declined: method === 'card' ? 'The card was declined.' : 'The bank refused the debit.',
  };
  return wording[reason];
}
