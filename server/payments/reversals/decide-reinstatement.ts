import { type Cents, cents, sumCents } from '../../../shared/platform/money.ts';
import { allocatePayment, type Share } from '../../plans/allocate-payment.ts';
import { carryOn } from '../../plans/carry-on.ts';
import { type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { forgive, isAmong, shareOf } from '../../plans/take-back.ts';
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
      shares: taken,
      ledger: before && forgive(before, negated(taken)),
    });

  const id = newId();
  const unpaid = [
    ...waitingInstallments(before),
    ...before.installments.filter(({ status }) => status === 'canceled'),
  ];
  const dueCents = cents(sumCents(taken) - sumCents(taken.filter((share) => isPaidAgain(before, share))));
  // A re-spread may have moved the debt to other installments.
  const installments = [
    ...unpaid.filter((each) => isAmong(taken, each)),
    ...unpaid.filter((each) => !isAmong(taken, each)).toReversed(),
  ];
  const paid = allocatePayment(before, {
    contributionId: id,
    amountCents: dueCents,
    installments,
    paidAt: now,
  });
  const recovered = forgivenShares(paid.ledger, Math.min(writtenOffCents, dueCents - sumCents(paid.shares)));
  const ledger = carryOn(forgive(paid.ledger, negated(recovered)), state, { payerActed: false });
  const shares = merged([...paid.shares, ...recovered]);
  const isAllExtra = taken.length > 0 && shares.length === 0;
  return recordReversal(state, {
    ...entry,
    id,
    shares,
    ledger,
    ...(isAllExtra && { coveredFeeCents: cents(0) }),
  });
}

function isPaidAgain({ installments }: Ledger, share: Share): boolean {
  return installments.some(
    (each) =>
      isAmong([share], each) &&
      (each.status === 'paid' || each.status === 'processing') &&
      each.amountCents - each.forgivenAmountCents >= share.amountCents,
  );
}

/** Where a write-off can be taken back, latest installment first. */
function forgivenShares({ installments }: Ledger, amountCents: number): Share[] {
  const shares: Share[] = [];
  for (const { id, forgivenAmountCents } of installments.toReversed()) {
    const amount = Math.min(forgivenAmountCents, amountCents - sumCents(shares));
    if (amount > 0) shares.push({ installmentId: id, amountCents: cents(amount) });
  }
  return shares;
}

function merged(shares: Share[]): Share[] {
  return [...new Set(shares.map(({ installmentId }) => installmentId))].map((installmentId) => ({
    installmentId,
    amountCents: shareOf(shares, installmentId),
  }));
}
