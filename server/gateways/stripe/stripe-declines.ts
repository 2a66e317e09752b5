import type { Decline, DeclineReason } from '../gateway.ts';

/** The fields that a thrown card error and an intent's last error share. Any may be missing. */
interface DeclineFields {
  code?: string | undefined;
  decline_code?: string | undefined;
  advice_code?: string | undefined;
  network_advice_code?: string | undefined;
  payment_method?: { type: string } | undefined;
  payment_method_type?: string | undefined;
}

/** Only reasons that are safe to tell the payer. Every other code reads as a plain decline. */
const REASONS: Partial<Record<string, DeclineReason>> = {
  insufficient_funds: 'insufficient_funds',
  expired_card: 'expired_card',
  incorrect_cvc: 'incorrect_details',
  incorrect_number: 'incorrect_details',
  incorrect_zip: 'incorrect_details',
  invalid_cvc: 'incorrect_details',
  invalid_expiry_month: 'incorrect_details',
  invalid_expiry_year: 'incorrect_details',
  invalid_number: 'incorrect_details',
  authentication_required: 'authentication_required',
  payment_intent_authentication_failure: 'authentication_failed',
  setup_intent_authentication_failure: 'authentication_failed',
  issuer_not_available: 'processing_error',
  processing_error: 'processing_error',
};

/** Codes that only a bank account meets, and that no retry can mend. */
const BANK_REASONS: Partial<Record<string, DeclineReason>> = {
  account_closed: 'method_unusable',
  bank_account_restricted: 'method_unusable',
  bank_account_unusable: 'method_unusable',
  debit_not_authorized: 'method_unusable',
  payment_intent_mandate_invalid: 'method_unusable',
  payment_method_bank_account_blocked: 'method_unusable',
  setup_intent_mandate_invalid: 'method_unusable',
  invalid_account_number: 'incorrect_details',
  no_account: 'incorrect_details',
  bank_account_unverified: 'not_verified',
  bank_account_verification_failed: 'not_verified',
  payment_method_microdeposit_failed: 'not_verified',
  payment_method_microdeposit_verification_attempts_exceeded: 'not_verified',
  payment_method_microdeposit_verification_timeout: 'not_verified',
};

const NEVER_RETRY = new Set([
  'authentication_required',
  'expired_card',
  'fraudulent',
  'highest_risk_level',
  'incorrect_number',
  'invalid_account',
  'lost_card',
  'merchant_blacklist',
  'pickup_card',
  'restricted_card',
  'revocation_of_all_authorizations',
  'revocation_of_authorization',
  'stolen_card',
  'stop_payment_order',
  'transaction_not_allowed',
]);

/** Mastercard's "do not try again" and "stop recurring payments". */
const NEVER_RETRY_NETWORK_ADVICE = new Set(['03', '21']);

export function declineOf(error: DeclineFields): Decline {
  // The SDK fills a missing decline code with an empty string.
  const code = [error.decline_code, error.code].find(Boolean) ?? 'card_declined';
  const bankDecline = bankDeclineOf(error.code) ?? bankDeclineOf(code);
  if (bankDecline) return bankDecline;
  const reason = REASONS[code] ?? 'declined';
  // Nacha lets a returned debit be presented again only for want of funds.
  if ((error.payment_method?.type ?? error.payment_method_type) === 'us_bank_account') {
    return { reason, code, mayRetry: code === 'insufficient_funds' };
  }
  const mustStop =
    NEVER_RETRY.has(code) ||
    error.advice_code === 'do_not_try_again' ||
    NEVER_RETRY_NETWORK_ADVICE.has(error.network_advice_code ?? '');
  return { reason, code, mayRetry: !mustStop };
}

export function bankDeclineOf(code = ''): Decline | null {
  const reason = BANK_REASONS[code];
  return reason ? { reason, code, mayRetry: false } : null;
}
