import { type Cents, cents, sumCents } from '../../../shared/platform/money.ts';
import { allocatePayment, type AllocatedAmount } from '../../plans/allocate-payment.ts';
import { type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { turnPaidIntoForgiven, isAllocatedTo, allocatedTo } from '../../plans/take-back.ts';
import { updatePlanStatus } from '../../plans/update-plan-status.ts';
import { newId } from '../../platform/ids.ts';
import { GATEWAY_ACTOR, type ReversalSettlement, buildReversal } from './build-reversal.ts';
import { type ReversedAmounts, negated, type PaymentState } from './payment-state.ts';

interface Reinstatement {
  label: 'Dispute won' | 'Refund failed';
  amountCents: Cents;
  reversed: ReversedAmounts;
  wasForgiven: boolean;
}

/**
 * Decides what happens when money comes back after a won dispute or a failed refund. The money pays the plan, unless
 * the payer has paid the same installments again in the meantime.
 */
export function decideReinstatement(
  state: PaymentState,
  { label, amountCents, reversed, wasForgiven }: Reinstatement,
): ReversalSettlement {
  const { ledger: before, now } = state;
  const { taken, coveredFeeCents, writtenOffCents } = reversed;
  const entry = { kind: 'reinstatement', label, amountCents, coveredFeeCents, actor: GATEWAY_ACTOR } as const;
  if (!before || wasForgiven)
    return buildReversal(state, {
      ...entry,
      allocations: taken,
      ledger: before && turnPaidIntoForgiven(before, negated(taken)),
    });

  const id = newId();
  const unpaid = [
    ...waitingInstallments(before),
    ...before.installments.filter(({ status }) => status === 'canceled'),
  ];
  const dueCents = cents(
    sumCents(taken) - sumCents(taken.filter((allocation) => isPaidAgain(before, allocation))),
  );
  // A re-spread may have moved the debt to other installments, so those come next after the ones first paid.
  const installments = [
    ...unpaid.filter((each) => isAllocatedTo(taken, each)),
    ...unpaid.filter((each) => !isAllocatedTo(taken, each)).toReversed(),
  ];
  const paid = allocatePayment(before, {
    contributionId: id,
    amountCents: dueCents,
    installments,
    paidAt: now,
  });
  const recovered = allocateToForgiven(
    paid.ledger,
    Math.min(writtenOffCents, dueCents - sumCents(paid.allocations)),
  );
  const ledger = updatePlanStatus(turnPaidIntoForgiven(paid.ledger, negated(recovered)), state, {
    payerActed: false,
  });
  const allocations = sumByInstallment([...paid.allocations, ...recovered]);
  const isAllOverpayment = taken.length > 0 && allocations.length === 0;
  return buildReversal(state, {
    ...entry,
    id,
    allocations,
    ledger,
    ...(isAllOverpayment && { coveredFeeCents: cents(0) }),
  });
}

function isPaidAgain({ installments }: Ledger, allocation: AllocatedAmount): boolean {
  return installments.some(
    (each) =>
      isAllocatedTo([allocation], each) &&
      (each.status === 'paid' || each.status === 'processing') &&
      each.amountCents - each.forgivenAmountCents >= allocation.amountCents,
  );
}

/** Allocates an amount to installments whose forgiveness can be undone, latest installment first. */
function allocateToForgiven({ installments }: Ledger, amountCents: number): AllocatedAmount[] {
  const allocations: AllocatedAmount[] = [];
  for (const { id, forgivenAmountCents } of installments.toReversed()) {
    const amount = Math.min(forgivenAmountCents, amountCents - sumCents(allocations));
    if (amount > 0) allocations.push({ installmentId: id, amountCents: cents(amount) });
  }
  return allocations;
}

function sumByInstallment(allocations: AllocatedAmount[]): AllocatedAmount[] {
  return [...new Set(allocations.map(({ installmentId }) => installmentId))].map((installmentId) => ({
    installmentId,
    amountCents: allocatedTo(allocations, installmentId),
  }));
}
