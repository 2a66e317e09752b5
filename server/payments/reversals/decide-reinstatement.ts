import { type Cents, cents, sumCents } from '../../../shared/platform/money.ts';
import { allocatePayment, type AllocatedAmount } from '../../plans/allocate-payment.ts';
import { type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { turnPaidIntoForgiven, isAllocatedTo, allocatedTo } from '../../plans/take-back.ts';
import { updatePlanStatus } from '../../plans/update-plan-status.ts';
import { newId } from '../../platform/ids.ts';
import { type ReversedAmounts, negated, type PaymentState } from './payment-state.ts';
import { GATEWAY, type Recorded, recordReversal } from './record-reversal.ts';

interface Undoing {
  label: 'Dispute won' | 'Refund failed';
  amountCents: Cents;
  reversed: ReversedAmounts;
  wasForgiven: boolean;
}

/** Money that had left is back. It pays the plan, unless the payer has since paid the same thing again. */
export function decideReinstatement(
  state: PaymentState,
  { label, amountCents, reversed, wasForgiven }: Undoing,
): Recorded {
  const { ledger: before, now } = state;
  const { taken, coveredFeeCents, writtenOffCents } = reversed;
  const entry = { kind: 'reinstatement', label, amountCents, coveredFeeCents, actor: GATEWAY } as const;
  if (!before || wasForgiven)
    return recordReversal(state, {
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
  // A re-spread may have moved the debt to other installments.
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
  const recovered = forgivenShares(
    paid.ledger,
    Math.min(writtenOffCents, dueCents - sumCents(paid.allocations)),
  );
  const ledger = updatePlanStatus(turnPaidIntoForgiven(paid.ledger, negated(recovered)), state, {
    payerActed: false,
  });
  const allocations = merged([...paid.allocations, ...recovered]);
  const isAllExtra = taken.length > 0 && allocations.length === 0;
  return recordReversal(state, {
    ...entry,
    id,
    allocations,
    ledger,
    ...(isAllExtra && { coveredFeeCents: cents(0) }),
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

/** Where a write-off can be taken back, latest installment first. */
function forgivenShares({ installments }: Ledger, amountCents: number): AllocatedAmount[] {
  const allocations: AllocatedAmount[] = [];
  for (const { id, forgivenAmountCents } of installments.toReversed()) {
    const amount = Math.min(forgivenAmountCents, amountCents - sumCents(allocations));
    if (amount > 0) allocations.push({ installmentId: id, amountCents: cents(amount) });
  }
  return allocations;
}

function merged(allocations: AllocatedAmount[]): AllocatedAmount[] {
  return [...new Set(allocations.map(({ installmentId }) => installmentId))].map((installmentId) => ({
    installmentId,
    amountCents: allocatedTo(allocations, installmentId),
  }));
}
