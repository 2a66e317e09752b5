import { cents, type Cents, sumCents } from '../../../shared/platform/money.ts';
import type { Actor, AuditEntry } from '../../orgs/audit/audit-log.ts';
import type { AllocatedAmount } from '../../plans/allocate-payment.ts';
import { newCorrection } from '../../plans/contributions/new-contribution.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { withoutRemainders } from '../../plans/forgive-balance.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { capAtGiftAmount } from '../../plans/recurring-gift.ts';
import type { Settlement } from '../../plans/settlement.ts';
import { endIfNothingOwed } from '../../plans/update-plan-status.ts';
import { newId } from '../../platform/ids.ts';
import type { PaymentState } from './payment-state.ts';

export type ReversalSettlement = Settlement & { contribution: Contribution };

export const GATEWAY_ACTOR: Actor = { type: 'gateway' };

interface ReversalEntry {
  id?: string;
  kind: 'refund' | 'reversal' | 'reinstatement';
  label: string;
  /** `amountCents` and `allocations` are negative when money leaves. */
  amountCents: number;
  allocations: AllocatedAmount[];
  /**
   * Given only for money that comes back. When money leaves, the covered fee is the last part of the payment to be
   * taken.
   */
  coveredFeeCents?: Cents;
  ledger: Ledger | null;
  actor: Actor;
}

const AUDIT_ACTIONS = {
  refund: 'contribution.refunded',
  reversal: 'contribution.reversed',
  reinstatement: 'contribution.reinstated',
} as const;

/**
 * Builds the contribution that is linked to a payment when its money leaves or comes back, with the resulting ledger
 * and audit entries. It stores nothing.
 */
export function buildReversal(
  state: PaymentState,
  {
    id = newId(),
    kind,
    label,
    amountCents,
    allocations,
    coveredFeeCents = feeTakenBy(state, amountCents),
    ledger: moved,
    actor,
  }: ReversalEntry,
): ReversalSettlement {
  const { payment, now, today } = state;
  const trimmed = moved && withoutRemainders(capAtGiftAmount(moved));
  const ledger = trimmed && endIfNothingOwed(trimmed.ledger, state);
  const contribution = newCorrection(payment, {
    id,
    kind,
    label,
    amountCents: cents(amountCents),
    coveredFeeCents,
    excessCents: cents(
      ledger ? amountCents - coveredFeeCents - sumCents(allocations) : excessWithoutPlan(state, amountCents),
    ),
    receivedAt: now,
    receivedOn: today,
    createdAt: now,
  });
  const entry: AuditEntry = {
    orgId: payment.orgId,
    actor,
    action: AUDIT_ACTIONS[kind],
    subjectId: id,
    planId: ledger?.plan.id,
    details: { amountCents, originalId: payment.id },
  };
  const changes = state.ledger && ledger ? auditOfLedgerChange(actor, state.ledger, ledger) : [];
  return {
    contribution,
    allocations,
    ledger: ledger ?? undefined,
    forgiven: trimmed?.forgiven,
    audit: [entry, ...changes],
  };
}

/** A payment in full is either wholly owed or wholly an overpayment, and so is any row that undoes it. */
function excessWithoutPlan({ payment }: PaymentState, amountCents: number): number {
  return payment.excessCents > 0 ? amountCents : 0;
}

function feeTakenBy({ netCents, coveredFeeCents }: PaymentState, amountCents: number): Cents {
  const leftCents = Math.max(0, netCents + amountCents);
  return cents(Math.min(0, leftCents - coveredFeeCents));
}
