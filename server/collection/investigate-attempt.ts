import type { Gateway } from '../gateways/gateway.ts';
import { DAY_MS, MINUTE_MS } from '../platform/clock.ts';
import type { Finding } from './attempt-after.ts';
import type { Attempt } from './tables.ts';

/** After this the payer has left the page: their payment is no longer started, nor kept waiting for them. */
export const PAYER_PATIENCE_MS = 30 * MINUTE_MS;

/** Until then, a call that ended in a 500 may still turn into a payment. */
const GATEWAY_MEMORY_MS = DAY_MS;

/** Finds out what became of an open attempt. With `withdraw`, one that waits for the payer is canceled at once. */
export async function investigateAttempt(
  gateway: Gateway,
  attempt: Attempt,
  { now, withdraw = false }: { now: Date; withdraw?: boolean },
): Promise<Finding> {
  const { request } = attempt;
  const ageMs = now.getTime() - attempt.createdAt.getTime();
  const payerHasLeft = attempt.operation !== 'installment' && ageMs > PAYER_PATIENCE_MS;

  // Always look first: once the gateway has forgotten the key, sending it again would charge again.
  const found = await gateway.find(request, attempt.gatewayPaymentId);
  if (found.kind === 'absent') {
    if (!payerHasLeft) return gateway.send(request);
    return ageMs > GATEWAY_MEMORY_MS
      ? found
      : { kind: 'unknown', detail: 'The gateway shows no such payment so far.' };
  }
  if (found.kind === 'requires_action' && (withdraw || payerHasLeft)) {
    return gateway.cancel(request, found.payment.gatewayId);
  }
  if (found.kind === 'declined' && found.payment && attempt.status === 'requires_action') {
    // The browser was given this payment's secret, and could still complete it with another card.
    const canceled = await gateway.cancel(request, found.payment.gatewayId);
    if (canceled.kind === 'declined')
      return { kind: 'unknown', detail: 'The gateway did not cancel the payment.' };
    return canceled.kind === 'canceled' ? found : canceled;
  }
  return found;
}
