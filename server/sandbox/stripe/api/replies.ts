import type Stripe from 'stripe';

/** Stripe's error object, which is also what an intent keeps as its last error. */
type ApiError = Stripe.PaymentIntent.LastPaymentError;

export interface ErrorReply {
  status: number;
  error: ApiError;
}

export type Reply = { status: 200; body: object } | ErrorReply;

export function ok(body: object): Reply {
  return { status: 200, body };
}

export function isErrorReply(value: object): value is ErrorReply {
  return 'error' in value;
}

export function bodyOf(reply: Reply): object {
  return isErrorReply(reply) ? { error: reply.error } : reply.body;
}

export function invalid(message: string, details: Partial<ApiError> = {}, status = 400): ErrorReply {
  return { status, error: { type: 'invalid_request_error', message, ...details } };
}

/** A 404 for an id in the path, and a 400 for an id in a parameter. */
export function noSuch(object: string, id: string, param: string, status = 400): ErrorReply {
  return invalid(`No such ${object}: '${id}'`, { code: 'resource_missing', param }, status);
}

export const UNAUTHORIZED = invalid('Invalid API Key provided.', {}, 401);

export const RATE_LIMITED = invalid('Request rate limit exceeded.', { code: 'rate_limit' }, 429);

export const SERVER_ERROR: ErrorReply = {
  status: 500,
  error: { type: 'api_error', message: 'An unknown error occurred.' },
};

export const KEY_IN_USE = invalid(
  'There is currently another in-progress request using this idempotency key.',
  { code: 'idempotency_key_in_use' },
  409,
);

export const KEY_MISMATCH = invalid(
  'Keys for idempotent requests can only be used with the same parameters they were first used with.',
  { type: 'idempotency_error' },
);
