import Stripe from 'stripe';
import { messageOf } from '../../platform/errors.ts';
import type { Decline, NoVerdict, Outcome } from '../gateway.ts';
import { bankDeclineOf, declineOf } from './stripe-declines.ts';
import { factsOf } from './stripe-intents.ts';

const { errors } = Stripe;

/** A request that is invalid in one of these names a method that is gone, which only the payer can mend. */
const METHOD_PARAMS = new Set([
  'payment_method',
  'customer',
  'confirmation_token',
  'mandate',
  'mandate_data',
]);

/** Stripe may refuse these with neither a code nor a parameter, which leaves only its words. */
const UNUSABLE_METHOD = /PaymentMethod.*(detached from a Customer|attach it to a Customer)|\bmandate\b/;
const UNVERIFIED_METHOD = /must be verified/;

/** Reads an error from the call that creates a payment, the only call whose error can be a verdict. */
export function outcomeOfError(error: unknown): Outcome {
  if (error instanceof errors.StripeCardError) return declined(error, declineOf(error));
  if (error instanceof errors.StripeInvalidRequestError) {
    const decline = bankDeclineOf(error.code) ?? methodDeclineOf(error);
    if (decline) return declined(error, decline);
  }
  return noVerdictOf(error);
}

function declined(error: Stripe.errors.StripeError, decline: Decline): Outcome {
  const intent = error.payment_intent ?? error.setup_intent;
  return { kind: 'declined', payment: intent ? factsOf(intent) : null, decline };
}

function methodDeclineOf({ code, param, message }: Stripe.errors.StripeError): Decline | null {
  if (UNVERIFIED_METHOD.test(message)) {
    return { reason: 'not_verified', code: code ?? 'bank_account_unverified', mayRetry: false };
  }
  const blamesMethod = param ? METHOD_PARAMS.has(param) : UNUSABLE_METHOD.test(message);
  if (!blamesMethod) return null;
  return { reason: 'method_unusable', code: code ?? 'payment_method_unusable', mayRetry: false };
}

export function isMissing(error: unknown): boolean {
  return error instanceof errors.StripeInvalidRequestError && error.code === 'resource_missing';
}

export function noVerdictOf(error: unknown): NoVerdict {
  // Stripe's text for a bad key quotes part of the key.
  if (error instanceof errors.StripeAuthenticationError || error instanceof errors.StripePermissionError) {
    return { kind: 'refused', reason: 'unauthorized', detail: 'Stripe did not accept the secret key.' };
  }
  const detail = messageOf(error);
  if (error instanceof errors.StripeRateLimitError)
    return { kind: 'refused', reason: 'rate_limited', detail };
  if (error instanceof errors.StripeInvalidRequestError) {
    return { kind: 'refused', reason: 'invalid_request', detail };
  }
  // That includes an idempotency error: it means that a call with this key has run, with an outcome not yet seen.
  return { kind: 'unknown', detail };
}
