import { cents } from '../../../shared/platform/money.ts';
import type { DisputeFacts } from '../../gateways/gateway.ts';
import type { Organization } from '../../orgs/tables.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { decideReinstatement } from './decide-reinstatement.ts';
import { decideReversal } from './decide-reversal.ts';
import {
  reversedAmountsOf,
  asOfReversal,
  type GatewayContribution,
  isProvidersGift,
  lockPaymentState,
  type PaymentState,
} from './payment-state.ts';
import type { Recorded } from './record-reversal.ts';
import { type Dispute, Disputes } from './tables.ts';

/** A dispute only moves forward, so news that is older than ours changes nothing. A lost one can be won on appeal. */
const PROGRESS: Record<Dispute['status'], number> = { inquiry: 0, dropped: 1, open: 2, lost: 3, won: 4 };

export function isProgress(from: Dispute['status'] | undefined, to: Dispute['status']): boolean {
  return from === undefined || PROGRESS[to] > PROGRESS[from];
}

/** Records the gateway's word on a dispute or a late return. Safe to repeat, in any order. */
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
    if (!isProgress(stored?.status, facts.status)) return;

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
    // One that is first heard of when already won still left and came back, and still ended the payer's consent.
    if (PROGRESS[status] >= PROGRESS.open)
      dispute.reversalId ??= await store(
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
        wasForgiven: isProvidersGift(after),
      });
      dispute.reinstatementId = await store(tx, after, won);
    }
    await (stored ? updateRows(tx.db, Disputes, [dispute]) : insertRows(tx.db, Disputes, [dispute]));
  });
}

async function store(tx: Transaction, { ledger }: PaymentState, recorded: Recorded): Promise<string> {
  await storeSettlements(tx, ledger ? [ledger] : [], [recorded]);
  return recorded.contribution.id;
}
