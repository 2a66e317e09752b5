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

export type Recorded = Settlement & { contribution: Contribution };

export const GATEWAY: Actor = { type: 'gateway' };

interface Entry {
  id?: string;
  kind: 'refund' | 'reversal' | 'reinstatement';
  label: string;
  /** These two are negative when money leaves. */
  amountCents: number;
  allocations: AllocatedAmount[];
  /** For money that comes back. What leaves takes the fee last. */
  coveredFeeCents?: Cents;
  ledger: Ledger | null;
  actor: Actor;
}

const ACTIONS = {
  refund: 'contribution.refunded',
  reversal: 'contribution.reversed',
  reinstatement: 'contribution.reinstated',
} as const;

/** The row that is linked to a payment when its money leaves or comes back, and the plan as that leaves it. */
export function recordReversal(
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
  }: Entry,
): Recorded {
  const { payment, now, today } = state;
  const tidied = moved && withoutRemainders(capAtGiftAmount(moved));
  const ledger = tidied && endIfNothingOwed(tidied.ledger, state);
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
    action: ACTIONS[kind],
    subjectId: id,
    planId: ledger?.plan.id,
    details: { amountCents, originalId: payment.id },
  };
  const changes = state.ledger && ledger ? auditOfLedgerChange(actor, state.ledger, ledger) : [];
  return {
    contribution,
    allocations,
    ledger: ledger ?? undefined,
    forgiven: tidied?.forgiven,
    audit: [entry, ...changes],
  };
}

/** A payment in full is either all owed or all extra, and so is whatever undoes it. */
function excessWithoutPlan({ payment }: PaymentState, amountCents: number): number {
  return payment.excessCents > 0 ? amountCents : 0;
}

function feeTakenBy({ netCents, coveredFeeCents }: PaymentState, amountCents: number): Cents {
  const leftCents = Math.max(0, netCents + amountCents);
  return cents(Math.min(0, leftCents - coveredFeeCents));
}
