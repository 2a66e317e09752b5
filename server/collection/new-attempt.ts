import type { GatewayRequest } from '../gateways/gateway.ts';
import { changeInstallments, type Ledger, owedOn } from '../plans/ledger.ts';
import type { Installment } from '../plans/tables.ts';
import type { App } from '../platform/app.ts';
import { after, SECOND_MS } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import type { Attempt, AttemptInstallment } from './tables.ts';

/** Long enough for one call and its settlement. If it runs out early, the idempotency key still prevents harm. */
export function leaseMs({ config }: App): number {
  return config.gatewayTimeoutMs + 10 * SECOND_MS;
}

interface AttemptDraft {
  operation: Attempt['operation'];
  /** The checkout's id, or else the plan's. */
  ownerId: string;
  /** What tells this attempt from the owner's others. It never repeats, and another process would choose the same. */
  sequence: number[];
  gatewayAccountId: string;
  paymentMethodId?: string;
  request: Omit<GatewayRequest, 'idempotencyKey'>;
  /** How long it will wait for its turn under the rate limit. */
  delayMs?: number;
}

export function newAttempt(app: App, draft: AttemptDraft): Attempt {
  const { operation, ownerId, request } = draft;
  const idempotencyKey = ['pledgeline', operation, ownerId, ...draft.sequence].join(':');
  const now = app.clock.now();
  const leaseExpiresAt = after(now, (draft.delayMs ?? 0) + leaseMs(app));
  return {
    id: newId(),
    orgId: request.orgId,
    operation,
    checkoutId: operation === 'checkout' ? ownerId : null,
    paymentPlanId: operation === 'checkout' ? null : ownerId,
    gatewayAccountId: draft.gatewayAccountId,
    paymentMethodId: draft.paymentMethodId ?? null,
    idempotencyKey,
    request: { ...request, idempotencyKey },
    amountCents: request.amountCents,
    currency: request.currency,
    status: 'processing',
    leaseExpiresAt,
    nextCheckAt: leaseExpiresAt,
    checkCount: 0,
    gatewayPaymentId: null,
    declineReason: null,
    detail: null,
    createdAt: now,
    settledAt: null,
  };
}

/** Marks installments as being paid by an attempt, so that nothing else collects them meanwhile. */
export function holdInstallments(
  ledger: Ledger,
  attempt: Attempt,
  installments: Installment[],
): { ledger: Ledger; holds: AttemptInstallment[] } {
  const held = changeInstallments(
    ledger,
    (each) =>
      installments.includes(each) && {
        status: 'processing',
        paymentId: attempt.id,
        attemptedAt: attempt.createdAt,
        attemptSequence: each.attemptSequence + (attempt.operation === 'installment' ? 1 : 0),
      },
  );
  const holds = installments.map((each) => ({
    orgId: attempt.orgId,
    attemptId: attempt.id,
    installmentId: each.id,
    amountCents: owedOn(each),
  }));
  return { ledger: held, holds };
}
