import { cents } from '../../../shared/platform/money.ts';
import type { NoVerdict, RefundFacts } from '../../gateways/gateway.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { after, HOUR_MS, SECOND_MS } from '../../platform/clock.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { ReviewItems } from '../review/tables.ts';
import { decideReinstatement } from './decide-reinstatement.ts';
import { decideRefund } from './decide-reversal.ts';
import { asOfReversal } from './payment-state.ts';
import { reversedAmountsOf, type GatewayContribution, lockPaymentState } from './payment-state.ts';
import type { Recorded } from './record-reversal.ts';
import { type Refund, Refunds } from './tables.ts';

export function newRefund(payment: Contribution, amountCents: number, now: Date): Refund {
  return {
    id: newId(),
    orgId: payment.orgId,
    paymentId: payment.id,
    requestKey: null,
    idempotencyKey: null,
    gatewayRefundId: null,
    amountCents: cents(amountCents),
    treatment: 'forgiven',
    reason: null,
    requestedBy: null,
    requestedByKey: null,
    status: 'processing',
    nextCheckAt: now,
    checkCount: 0,
    detail: null,
    contributionId: null,
    reinstatementId: null,
    createdAt: now,
  };
}

/**
 * Records the gateway's word on a refund, whether we asked for it or it was made in the gateway's dashboard, in
 * which case it is forgiven. Safe to repeat, in any order: a refund only ever moves from made to failed.
 */
export function settleRefund(
  app: App,
  org: Organization,
  payment: GatewayContribution,
  facts: RefundFacts,
): Promise<Refund> {
  if (facts.currency !== payment.currency)
    throw new Error(`Refund ${facts.gatewayId} is not in its payment's currency.`);
  return inTransaction(app, async (tx) => {
    const state = await lockPaymentState(tx, org, payment);
    const known = await tx.db.find(Refunds, { orgId: org.id, paymentId: payment.id });
    const sameKey = known.find(
      ({ idempotencyKey }) => idempotencyKey !== null && idempotencyKey === facts.idempotencyKey,
    );
    const stored =
      known.find(({ gatewayRefundId }) => gatewayRefundId === facts.gatewayId) ??
      (sameKey?.gatewayRefundId === null && sameKey.amountCents === facts.amountCents ? sameKey : undefined);
    const before = stored ?? {
      ...newRefund(payment, facts.amountCents, state.now),
      idempotencyKey: sameKey ? null : facts.idempotencyKey,
    };
    if (before.gatewayRefundId && (before.status === 'failed' || !facts.hasFailed)) return before;

    let recorded: Recorded | null = null;
    const refund: Refund = {
      ...before,
      gatewayRefundId: facts.gatewayId,
      status: facts.hasFailed ? 'failed' : 'succeeded',
      nextCheckAt: null,
      detail: null,
    };
    if (!facts.hasFailed) {
      const then = asOfReversal(state, org, facts.createdAt);
      const isUntold = then.isHistory && (await isEarlierPayment(tx, payment));
      recorded = { ...decideRefund(then, before), ...(isUntold && { emails: [] }) };
      refund.contributionId = recorded.contribution.id;
    } else if (before.contributionId) {
      const reversed = await reversedAmountsOf(tx, org, before.contributionId);
      recorded = decideReinstatement(state, {
        label: 'Refund failed',
        amountCents: before.amountCents,
        reversed,
        wasForgiven: before.treatment === 'forgiven',
      });
      refund.reinstatementId = recorded.contribution.id;
    }
    await storeSettlements(tx, state.ledger ? [state.ledger] : [], recorded ? [recorded] : []);
    await (stored ? updateRows(tx.db, Refunds, [refund]) : insertRows(tx.db, Refunds, [refund]));
    return refund;
  });
}

/** One from before mirroring began had no receipt from us. Any other's receipt must not be the last word on it. */
async function isEarlierPayment({ db }: App, { orgId, id }: Contribution): Promise<boolean> {
  return (await db.count(ReviewItems, { orgId, contributionId: id, isHistory: true })) > 0;
}

/**
 * The gateway gave no verdict. A refusal ends the refund only if it is known not to exist: on its first call, or
 * when the gateway's list lacks it and the request itself is what is refused.
 */
export async function settleUnanswered(
  app: App,
  refund: Refund,
  outcome: NoVerdict,
  { isAbsent = false } = {},
): Promise<Refund> {
  const { orgId, id, checkCount } = refund;
  const neverRan =
    outcome.kind === 'refused' && (checkCount === 0 || (isAbsent && outcome.reason === 'invalid_request'));
  const nextCheckAt = after(app.clock.now(), Math.min(5 * SECOND_MS * 2 ** checkCount, HOUR_MS));
  await app.db.nativeUpdate(
    Refunds,
    { orgId, id, checkCount, status: { $in: ['processing', 'unknown'] } },
    {
      detail: outcome.detail,
      ...(neverRan ? { status: 'failed', nextCheckAt: null } : { status: 'unknown', nextCheckAt }),
    },
  );
  return app.db.findOneOrFail(Refunds, { orgId, id });
}
