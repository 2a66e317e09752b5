import type { Outcome, PaymentFacts, Verdict } from '../../gateways/gateway.ts';
import { after, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import { type Attempt, isOpen } from './tables.ts';

/**
 * The outcome of a gateway call, or `absent`: the gateway has no such payment, and it is too late for one to appear.
 */
export type GatewayAnswer = Outcome | { kind: 'absent' };

/**
 * Applies a gateway answer to an attempt. Returns the same object if the answer is out of date, so that answers give
 * the same result in whatever order they arrive.
 */
export function attemptAfter(attempt: Attempt, gatewayAnswer: GatewayAnswer, now: Date): Attempt {
  // Money that arrives on an attempt that we had given up is recorded all the same.
  const isLateMoney = gatewayAnswer.kind === 'succeeded' && attempt.status !== 'succeeded';
  if (!isOpen(attempt) && !isLateMoney) return attempt;

  switch (gatewayAnswer.kind) {
    case 'absent':
      return endAttempt(attempt, now, {
        status: 'canceled',
        detail: 'The payment never reached the gateway.',
      });
    case 'refused':
      // A refusal proves that nothing was charged only if it answers the first call and no process has resent the
      // request since.
      return attempt.status === 'processing' && attempt.checkCount === 0
        ? endAttempt(attempt, now, { status: 'canceled', detail: gatewayAnswer.detail })
        : scheduleRecheck(attempt, now, gatewayAnswer.detail);
    case 'unknown':
      return scheduleRecheck(attempt, now, gatewayAnswer.detail);
    default:
      if (!gatewayAnswer.payment || isSamePayment(attempt, gatewayAnswer.payment))
        return afterVerdict(attempt, gatewayAnswer, now);
      return isOpen(attempt)
        ? scheduleRecheck(
            attempt,
            now,
            `The gateway’s payment ${gatewayAnswer.payment.gatewayId} does not match this attempt.`,
          )
        : attempt;
  }
}

function afterVerdict(attempt: Attempt, verdict: Verdict, now: Date): Attempt {
  const withPaymentId = {
    ...attempt,
    gatewayPaymentId: verdict.payment?.gatewayId ?? attempt.gatewayPaymentId,
    detail: null,
  };
  switch (verdict.kind) {
    case 'succeeded':
    case 'canceled':
      return endAttempt(withPaymentId, now, { status: verdict.kind, declineReason: null });
    case 'declined':
      return endAttempt(withPaymentId, now, {
        status: 'declined',
        declineReason: verdict.decline.reason,
        mayRetry: verdict.decline.mayRetry,
        detail: verdict.decline.code,
      });
    case 'unconfirmed':
      return scheduleRecheck(withPaymentId, now, 'The gateway has the payment, and has not tried it.');
    case 'authorized':
      return scheduleRecheck(
        withPaymentId,
        now,
        'The payer has set up the mandate, and the payment has yet to be sent.',
      );
    case 'pending': {
      const { verificationUrl } = verdict;
      return {
        ...withPaymentId,
        status: 'pending',
        verificationUrl,
        leaseExpiresAt: null,
        nextCheckAt: after(now, 6 * HOUR_MS),
      };
    }
    case 'requires_action':
      if (attempt.status === 'pending')
        return scheduleRecheck(attempt, now, 'The gateway’s news is older than ours.');
      return {
        ...withPaymentId,
        status: 'requires_action',
        leaseExpiresAt: null,
        nextCheckAt: after(now, 2 * MINUTE_MS),
      };
  }
}

export function isSamePayment(attempt: Attempt, payment: PaymentFacts): boolean {
  return (
    payment.orgId === attempt.orgId &&
    payment.amountCents === attempt.amountCents &&
    (payment.currency ?? attempt.currency) === attempt.currency &&
    [payment.gatewayId, payment.authorizationId].includes(attempt.gatewayPaymentId ?? payment.gatewayId)
  );
}

function endAttempt(attempt: Attempt, now: Date, changes: Partial<Attempt>): Attempt {
  return { ...attempt, ...changes, settledAt: now, leaseExpiresAt: null, nextCheckAt: null };
}

/**
 * Schedules another check, after a wait that doubles each time up to an hour. An answer without a verdict does not undo
 * what is known, so a pending debit stays pending.
 */
function scheduleRecheck(attempt: Attempt, now: Date, detail: string): Attempt {
  const waitMs = Math.min(5 * SECOND_MS * 2 ** attempt.checkCount, HOUR_MS);
  const status = attempt.status === 'processing' ? 'unknown' : attempt.status;
  return { ...attempt, status, detail, leaseExpiresAt: null, nextCheckAt: after(now, waitMs) };
}
