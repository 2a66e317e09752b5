import type { Cents } from '../../../shared/platform/money.ts';
import type { GatewayRequest } from '../../gateways/gateway.ts';
import { changeInstallments, type Ledger, owedOn } from '../../plans/ledger.ts';
import type { Installment } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, SECOND_MS } from '../../platform/clock.ts';
import { newId } from '../../platform/ids.ts';
import { attemptKey, type AttemptKeyParts } from './attempt-key.ts';
import type { Attempt, AttemptInstallment } from './tables.ts';

/**
 * How long one process has an attempt to itself: enough to make one gateway call and settle it. If the lease runs out
 * too soon, the idempotency key still prevents a second charge.
 */
export function leaseMs({ config }: App): number {
  return config.gatewayTimeoutMs + 10 * SECOND_MS;
}

interface AttemptDraft extends AttemptKeyParts {
  gatewayAccountId: string;
  paymentMethodId?: string;
  /** The part of the request's amount that covers processing fees. */
  coveredFeeCents: Cents;
  request: Omit<GatewayRequest, 'idempotencyKey'>;
  /** How long the call will wait for its slot under the rate limit. The lease is longer by this much. */
  delayMs?: number;
  consent?: Attempt['consent'];
  origin?: Pick<Attempt, 'entryId' | 'ipDigest' | 'emailDigest'>;
}

export function newAttempt(app: App, draft: AttemptDraft): Attempt {
  const { operation, ownerId, request } = draft;
  const idempotencyKey = attemptKey(draft);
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
    sequence: draft.sequence,
    idempotencyKey,
    request: { ...request, idempotencyKey },
    amountCents: request.amountCents,
    coveredFeeCents: draft.coveredFeeCents,
    currency: request.currency,
    status: 'processing',
    lastSentAt: now,
    leaseExpiresAt,
    nextCheckAt: leaseExpiresAt,
    checkCount: 0,
    gatewayPaymentId: null,
    verificationUrl: null,
    declineReason: null,
    mayRetry: null,
    detail: null,
    consent: draft.consent ?? null,
    ...(draft.origin ?? { entryId: null, ipDigest: null, emailDigest: null }),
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
        attemptSequence: Math.max(
          each.attemptSequence,
          attempt.operation === 'installment' ? attempt.sequence : 0,
        ),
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
