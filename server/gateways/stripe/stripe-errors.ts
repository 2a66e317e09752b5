import Stripe from 'stripe';
import { messageOf } from '../../platform/errors.ts';
import type { NoVerdict, Outcome } from '../gateway.ts';
import { declineOf } from './stripe-declines.ts';
import { factsOf } from './stripe-intents.ts';

const { errors } = Stripe;

/** A request that is invalid in one of these names a card that is gone, which only the payer can mend. */
const METHOD_PARAMS = new Set(['payment_method', 'customer', 'confirmation_token']);

/** Stripe is reported to refuse a detached card with neither a code nor a parameter, which leaves only its words. */
const DETACHED_METHOD = /PaymentMethod.*(detached from a Customer|attach it to a Customer)/;

/** Reads an error from the call that creates a payment, the only call whose error can be a verdict. */
export function outcomeOfError(error: unknown): Outcome {
  if (error instanceof errors.StripeCardError) {
    const intent = error.payment_intent ?? error.setup_intent;
    return { kind: 'declined', payment: intent ? factsOf(intent) : null, decline: declineOf(error) };
  }
  if (error instanceof errors.StripeInvalidRequestError && blamesMethod(error)) {
    const code = error.code ?? 'payment_method_unusable';
    return { kind: 'declined', payment: null, decline: { reason: 'method_unusable', code, mayRetry: false } };
  }
  return noVerdictOf(error);
}

function blamesMethod({ param, message }: { param?: string; message: string }): boolean {
  return param ? METHOD_PARAMS.has(param) : DETACHED_METHOD.test(message);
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
