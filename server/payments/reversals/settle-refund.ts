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
import type { ReversalSettlement } from './build-reversal.ts';
import { decideReinstatement } from './decide-reinstatement.ts';
import { decideRefund } from './decide-reversal.ts';
import { asOfReversal } from './payment-state.ts';
import { reversedAmountsOf, type GatewayContribution, lockPaymentState } from './payment-state.ts';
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
 * Records what the gateway reports about a refund, whether we asked for it or it was made in the provider's dashboard.
 * A refund made in the dashboard is treated as forgiven. This is safe to repeat, in any order, because a recorded
 * refund can only move from succeeded to failed.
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

    let settlement: ReversalSettlement | null = null;
    const refund: Refund = {
      ...before,
      gatewayRefundId: facts.gatewayId,
      status: facts.hasFailed ? 'failed' : 'succeeded',
      nextCheckAt: null,
      detail: null,
    };
    if (!facts.hasFailed) {
      const backdated = asOfReversal(state, org, facts.createdAt);
      const skipsEmail = backdated.isHistory && (await predatesMirroring(tx, payment));
      settlement = { ...decideRefund(backdated, before), ...(skipsEmail && { emails: [] }) };
      refund.contributionId = settlement.contribution.id;
    } else if (before.contributionId) {
      const reversed = await reversedAmountsOf(tx, org, before.contributionId);
      settlement = decideReinstatement(state, {
        label: 'Refund failed',
        amountCents: before.amountCents,
        reversed,
        wasForgiven: before.treatment === 'forgiven',
      });
      refund.reinstatementId = settlement.contribution.id;
    }
    await storeSettlements(tx, state.ledger ? [state.ledger] : [], settlement ? [settlement] : []);
    await (stored ? updateRows(tx.db, Refunds, [refund]) : insertRows(tx.db, Refunds, [refund]));
    return refund;
  });
}

/**
 * Returns true for a payment from before mirroring began. We sent no receipt for such a payment, so its refund needs no
 * e-mail. Any other payment had a receipt, which must be followed by notice of the refund.
 */
async function predatesMirroring({ db }: App, { orgId, id }: Contribution): Promise<boolean> {
  return (await db.count(ReviewItems, { orgId, contributionId: id, isHistory: true })) > 0;
}

/**
 * Records that the gateway gave no verdict on a refund. A refusal fails the refund only if the refund is known not to
 * exist: on its first call, or when the gateway's list lacks it and the gateway refuses the request itself as invalid.
 */
export async function settleRefundWithoutVerdict(
  app: App,
  refund: Refund,
  outcome: NoVerdict,
  { isAbsentAtGateway = false } = {},
): Promise<Refund> {
  const { orgId, id, checkCount } = refund;
  const neverRan =
    outcome.kind === 'refused' &&
    (checkCount === 0 || (isAbsentAtGateway && outcome.reason === 'invalid_request'));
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
