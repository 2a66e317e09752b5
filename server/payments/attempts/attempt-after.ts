import type { Outcome, PaymentFacts, Verdict } from '../../gateways/gateway.ts';
import { after, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import { type Attempt, isOpen } from './tables.ts';

/** What the gateway said, or `absent`: it has no such payment, and it is too late for one to appear. */
export type GatewayAnswer = Outcome | { kind: 'absent' };

/** The attempt as a finding leaves it, which is the same object if the finding is stale. Any order gives one result. */
export function attemptAfter(attempt: Attempt, gatewayAnswer: GatewayAnswer, now: Date): Attempt {
  // Money that arrives on an attempt that we had given up is recorded all the same.
  const isLateMoney = gatewayAnswer.kind === 'succeeded' && attempt.status !== 'succeeded';
  if (!isOpen(attempt) && !isLateMoney) return attempt;

  switch (gatewayAnswer.kind) {
    case 'absent':
      return ended(attempt, now, { status: 'canceled', detail: 'The payment never reached the gateway.' });
    case 'refused':
      // Only the first call can prove that nothing ran, and only if no one has resent it since.
      return attempt.status === 'processing' && attempt.checkCount === 0
        ? ended(attempt, now, { status: 'canceled', detail: gatewayAnswer.detail })
        : stillUnsure(attempt, now, gatewayAnswer.detail);
    case 'unknown':
      return stillUnsure(attempt, now, gatewayAnswer.detail);
    default:
      if (!gatewayAnswer.payment || isSamePayment(attempt, gatewayAnswer.payment))
        return afterVerdict(attempt, gatewayAnswer, now);
      return isOpen(attempt)
        ? stillUnsure(
            attempt,
            now,
            `The gateway’s payment ${gatewayAnswer.payment.gatewayId} does not match this attempt.`,
          )
        : attempt;
  }
}

function afterVerdict(attempt: Attempt, verdict: Verdict, now: Date): Attempt {
  const known = {
    ...attempt,
    gatewayPaymentId: verdict.payment?.gatewayId ?? attempt.gatewayPaymentId,
    detail: null,
  };
  switch (verdict.kind) {
    case 'succeeded':
    case 'canceled':
      return ended(known, now, { status: verdict.kind, declineReason: null });
    case 'declined':
      return ended(known, now, {
        status: 'declined',
        declineReason: verdict.decline.reason,
        mayRetry: verdict.decline.mayRetry,
        detail: verdict.decline.code,
      });
    case 'unconfirmed':
      return stillUnsure(known, now, 'The gateway has the payment, and has not tried it.');
    case 'authorized':
      return stillUnsure(known, now, 'The payer has set up the mandate, and the payment has yet to be sent.');
    case 'pending': {
      const { verificationUrl } = verdict;
      return {
        ...known,
        status: 'pending',
        verificationUrl,
        leaseExpiresAt: null,
        nextCheckAt: after(now, 6 * HOUR_MS),
      };
    }
    case 'requires_action':
      if (attempt.status === 'pending')
        return stillUnsure(attempt, now, 'The gateway’s news is older than ours.');
      return {
        ...known,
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

function ended(attempt: Attempt, now: Date, changes: Partial<Attempt>): Attempt {
  return { ...attempt, ...changes, settledAt: now, leaseExpiresAt: null, nextCheckAt: null };
}

/** No news does not undo what is known: a pending debit stays pending. The waits double, up to an hour. */
function stillUnsure(attempt: Attempt, now: Date, detail: string): Attempt {
  const waitMs = Math.min(5 * SECOND_MS * 2 ** attempt.checkCount, HOUR_MS);
  const status = attempt.status === 'processing' ? 'unknown' : attempt.status;
  return { ...attempt, status, detail, leaseExpiresAt: null, nextCheckAt: after(now, waitMs) };
}
