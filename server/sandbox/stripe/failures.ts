import type { Failure, IntentType } from './rows.ts';

/** Stripe gives these as the error's code as well. Every other decline has the code `card_declined`. */
const OWN_CODES = new Set([
  'authentication_required',
  'expired_card',
  'incorrect_cvc',
  'incorrect_number',
  'processing_error',
]);

const MESSAGES: Partial<Record<string, string>> = {
  authentication_required: 'Your card was declined. This transaction requires authentication.',
  expired_card: 'Your card has expired.',
  insufficient_funds: 'Your card has insufficient funds.',
  test_mode_live_card: 'Your card was declined. Your request was in test mode, but used a non test card.',
};

const ADVICE: Partial<Record<string, string>> = {
  expired_card: 'confirm_card_data',
  generic_decline: 'try_again_later',
  insufficient_funds: 'try_again_later',
  lost_card: 'do_not_try_again',
  stolen_card: 'do_not_try_again',
};

export function declineFailure(declineCode: string): Failure {
  return {
    type: 'card_error',
    code: OWN_CODES.has(declineCode) ? declineCode : 'card_declined',
    decline_code: declineCode,
    advice_code: ADVICE[declineCode],
    message: MESSAGES[declineCode] ?? 'Your card was declined.',
  };
}

export function authenticationFailure(type: IntentType): Failure {
  return {
    type: 'invalid_request_error',
    code: `${type}_authentication_failure`,
    message:
      'We are unable to authenticate your payment method. Please choose a different payment method and try again.',
  };
}

export function debitFailure(code: string): Failure {
  return {
    type: 'card_error',
    code,
    message: `The customer's bank returned the debit: ${code.replaceAll('_', ' ')}.`,
  };
}

export const BLOCKED_ACCOUNT: Failure = {
  type: 'invalid_request_error',
  code: 'bank_account_unusable',
  message: 'This bank account is blocked, and cannot be debited.',
};

export const VERIFICATION_TIMEOUT: Failure = {
  type: 'invalid_request_error',
  code: 'payment_method_microdeposit_verification_timeout',
  message: 'The microdeposits were not verified within 10 days.',
};

export const TOO_MANY_CODES: Failure = {
  type: 'invalid_request_error',
  code: 'payment_method_microdeposit_verification_attempts_exceeded',
  message: 'You have exceeded the number of allowed verification attempts.',
};
