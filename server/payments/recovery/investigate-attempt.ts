import type { Gateway, Outcome } from '../../gateways/gateway.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import type { GatewayAnswer } from '../attempts/attempt-after.ts';
import { type Leased, PAYER_PATIENCE_MS } from '../attempts/lease-attempts.ts';
import { isDirectDebit } from '../attempts/tables.ts';
import type { Attempt } from '../attempts/tables.ts';

/** For a day, a call that ended in a 500 may still turn into a payment. */
const GATEWAY_MEMORY_MS = 25 * HOUR_MS;

/** Finds out what became of an open attempt. With `withdraw`, one that waits for the payer is canceled at once. */
export async function investigateAttempt(
  gateway: Gateway,
  attempt: Leased,
  { now, withdraw = false }: { now: Date; withdraw?: boolean },
): Promise<GatewayAnswer> {
  const { request } = attempt;
  // Always look first: once the gateway has forgotten the key, sending it again would charge again.
  const found = await gateway.find(request, attempt.gatewayPaymentId);
  if (found.kind === 'absent') {
    if (attempt.mayResend) return gateway.send(request);
    const isTooLate = now.getTime() - attempt.lastSentAt.getTime() > GATEWAY_MEMORY_MS;
    return isTooLate ? found : { kind: 'unknown', detail: 'The gateway shows no such payment so far.' };
  }
  const payerHasLeft = withdraw || now.getTime() - attempt.createdAt.getTime() > PAYER_PATIENCE_MS;
  if (found.kind === 'unconfirmed' || (found.kind === 'requires_action' && payerHasLeft)) {
    return sendIfAuthorized(gateway, attempt, await gateway.cancel(request, found.payment.gatewayId));
  }
  return closeOff(gateway, attempt, await sendIfAuthorized(gateway, attempt, found));
}

/** A payer who has finished at the hosted page has agreed to the payment, however long ago they left. */
async function sendIfAuthorized(gateway: Gateway, { request }: Attempt, found: Outcome): Promise<Outcome> {
  if (found.kind !== 'authorized') return found;
  const sent = await gateway.send(request, found.payment.gatewayId);
  if (sent.kind !== 'refused' || sent.reason !== 'invalid_request') return sent;
  // The gateway has just shown no payment, and will never take this one.
  return {
    kind: 'declined',
    payment: found.payment,
    decline: { reason: 'processing_error', code: sent.detail, mayRetry: false },
  };
}

/** A browser that was given a payment's secret could still complete it after a decline, so it is canceled first. */
export async function closeOff(gateway: Gateway, attempt: Attempt, found: Outcome): Promise<Outcome> {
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
