import type { Gateway, Outcome } from '../../gateways/gateway.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import type { GatewayAnswer } from '../attempts/attempt-after.ts';
import { type LeasedAttempt, PAYER_LEFT_AFTER_MS } from '../attempts/lease-attempts.ts';
import { isDirectDebit } from '../attempts/tables.ts';
import type { Attempt } from '../attempts/tables.ts';

/** For a day, a call that ended in a 500 may still turn into a payment. */
const GATEWAY_MEMORY_MS = 25 * HOUR_MS;

/**
 * Asks the gateway what became of an open attempt, and resends or cancels the payment where that is needed. With
 * `withdraw`, a payment that waits for the payer is canceled at once.
 */
export async function investigateAttempt(
  gateway: Gateway,
  attempt: LeasedAttempt,
  { now, withdraw = false }: { now: Date; withdraw?: boolean },
): Promise<GatewayAnswer> {
  const { request } = attempt;
  // Always look the payment up before resending: once the gateway has forgotten the idempotency key, a resend would
  // charge the payer again.
  const found = await gateway.find(request, attempt.gatewayPaymentId);
  if (found.kind === 'absent') {
    if (attempt.mayResend) return gateway.send(request);
    const isTooLate = now.getTime() - attempt.lastSentAt.getTime() > GATEWAY_MEMORY_MS;
    return isTooLate ? found : { kind: 'unknown', detail: 'The gateway shows no such payment so far.' };
  }
  const payerHasLeft = withdraw || now.getTime() - attempt.createdAt.getTime() > PAYER_LEFT_AFTER_MS;
  if (found.kind === 'unconfirmed' || (found.kind === 'requires_action' && payerHasLeft)) {
    return sendIfAuthorized(gateway, attempt, await gateway.cancel(request, found.payment.gatewayId));
  }
  return cancelIfStillPayable(gateway, attempt, await sendIfAuthorized(gateway, attempt, found));
}

/**
 * Sends the payment if the payer has finished at the hosted page. They agreed to it there, however long ago they left.
 */
async function sendIfAuthorized(gateway: Gateway, { request }: Attempt, found: Outcome): Promise<Outcome> {
  if (found.kind !== 'authorized') return found;
  const sent = await gateway.send(request, found.payment.gatewayId);
  if (sent.kind !== 'refused' || sent.reason !== 'invalid_request') return sent;
  // This counts as a decline: the lookup has just shown that no payment exists, and the gateway will never accept this
  // request.
  return {
    kind: 'declined',
    payment: found.payment,
    decline: { reason: 'processing_error', code: sent.detail, mayRetry: false },
  };
}

/**
 * Cancels a declined payment whose client secret was given to a browser, because that browser could still complete it.
 * Returns the outcome to settle.
 */
export async function cancelIfStillPayable(
  gateway: Gateway,
  attempt: Attempt,
  found: Outcome,
): Promise<Outcome> {
  if (
    found.kind !== 'declined' ||
    !found.payment ||
    attempt.status !== 'requires_action' ||
    isDirectDebit(attempt)
  )
    return found;
  const canceled = await gateway.cancel(attempt.request, found.payment.gatewayId);
  if (canceled.kind === 'declined')
    return { kind: 'unknown', detail: 'The gateway did not cancel the payment.' };
  return canceled.kind === 'canceled' ? found : canceled;
}
