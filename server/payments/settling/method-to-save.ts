import type { MethodToSave } from '../../people/payment-methods.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';

/**
 * Returns the method that a payer entered for future payments, as the gateway describes it, or null if there is none to
 * save.
 */
export function methodToSave({
  attempt,
  gatewayAnswer,
}: Pick<AttemptStatusChange, 'attempt' | 'gatewayAnswer'>): MethodToSave | null {
  const { orgId, gatewayAccountId, request } = attempt;
  const method = 'method' in gatewayAnswer ? gatewayAnswer.method : null;
  const wasAskedFor = request.source.type === 'entered' && request.source.saveForLater;
  return wasAskedFor && method
    ? { ...method, orgId, gatewayAccountId, gatewayCustomerId: request.customerId }
    : null;
}
