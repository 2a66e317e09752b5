import { cents } from '../../../shared/platform/money.ts';
import type { DisputeFacts } from '../../gateways/gateway.ts';
import type { Organization } from '../../orgs/tables.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import type { ReversalSettlement } from './build-reversal.ts';
import { decideReinstatement } from './decide-reinstatement.ts';
import { decideReversal } from './decide-reversal.ts';
import {
  reversedAmountsOf,
  asOfReversal,
  type GatewayContribution,
  isProviderCollectedGift,
  lockPaymentState,
  type PaymentState,
} from './payment-state.ts';
import { type Dispute, Disputes } from './tables.ts';

/**
 * A dispute only moves forward through these ranks, so an out-of-date status changes nothing. A lost dispute can still
 * be won on appeal.
 */
const STATUS_RANK: Record<Dispute['status'], number> = { inquiry: 0, dropped: 1, open: 2, lost: 3, won: 4 };

export function isLaterDisputeStatus(from: Dispute['status'] | undefined, to: Dispute['status']): boolean {
  return from === undefined || STATUS_RANK[to] > STATUS_RANK[from];
}

/** Records what the gateway reports about a dispute or a late return. It is safe to repeat, in any order. */
export function settleDispute(
  app: App,
  org: Organization,
  payment: GatewayContribution,
  facts: DisputeFacts,
): Promise<void> {
  if (facts.currency !== payment.currency)
    throw new Error(`Dispute ${facts.gatewayId} is not in its payment's currency.`);
  return inTransaction(app, async (tx) => {
    const state = await lockPaymentState(tx, org, payment);
    const identity = { orgId: org.id, paymentId: payment.id, gatewayDisputeId: facts.gatewayId };
    const stored = await tx.db.findOne(Disputes, identity);
    if (!isLaterDisputeStatus(stored?.status, facts.status)) return;

    const { status, reason, isLateReturn, respondBy, createdAt } = facts;
    const base = stored ?? {
      ...identity,
      id: newId(),
      amountCents: cents(facts.amountCents),
      reversalId: null,
      reinstatementId: null,
      createdAt,
    };
    const dispute: Dispute = { ...base, status, reason, isLateReturn, respondBy };
    // Record the reversal even for a dispute that is already won when we first hear of it: the money still left and
    // came back, and the dispute still ended the payer's consent.
    if (STATUS_RANK[status] >= STATUS_RANK.open)
      dispute.reversalId ??= await storeReversal(
        tx,
        state,
        decideReversal(stored ? state : asOfReversal(state, org, createdAt), dispute),
      );
    if (status === 'won' && dispute.reversalId) {
      const after = await lockPaymentState(tx, org, payment);
      const reversed = await reversedAmountsOf(tx, org, dispute.reversalId);
      const won = decideReinstatement(after, {
        label: 'Dispute won',
        amountCents: dispute.amountCents,
        reversed,
        wasForgiven: isProviderCollectedGift(after),
      });
      dispute.reinstatementId = await storeReversal(tx, after, won);
    }
    await (stored ? updateRows(tx.db, Disputes, [dispute]) : insertRows(tx.db, Disputes, [dispute]));
  });
}

async function storeReversal(
  tx: Transaction,
  { ledger }: PaymentState,
  settlement: ReversalSettlement,
): Promise<string> {
  await storeSettlements(tx, ledger ? [ledger] : [], [settlement]);
  return settlement.contribution.id;
}
