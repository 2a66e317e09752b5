import { type Cents, cents } from '../../shared/money.ts';
import { changeInstallments, changePlan, type Ledger, owedOn } from './ledger.ts';
import type { Installment } from './tables.ts';

export interface Allocated {
  ledger: Ledger;
  /** A share without an installment is the down payment. */
  shares: { installment: Installment | null; amountCents: Cents }[];
  /** What the plan had no room for. */
  excessCents: Cents;
}

interface Payment {
  contributionId: string;
  amountCents: Cents;
  /** The attempt that brought it. Installments that another attempt holds are left to that one. */
  attemptId: string | null;
  downPaymentCents: Cents;
  paidAt: Date;
}

/** Shares a payment out: the down payment, then the installments that it was made for, then the oldest of the rest. */
export function allocatePayment(ledger: Ledger, payment: Payment): Allocated {
  const held = ledger.installments.filter(
    (each) => each.status === 'processing' && each.paymentId === payment.attemptId,
  );
  const waiting = ledger.installments.filter(
    (each) => each.status === 'scheduled' || each.status === 'failed',
  );

  const shares: Allocated['shares'] = [];
  let left: number = payment.amountCents;
  for (const installment of [null, ...held, ...waiting]) {
    const amountCents = cents(Math.min(left, installment ? owedOn(installment) : payment.downPaymentCents));
    if (amountCents > 0) shares.push({ installment, amountCents });
    left -= amountCents;
  }

  const paid = changeInstallments(ledger, (installment) => {
    const share = shares.find((each) => each.installment === installment);
    if (!share) return false;
    const paidAmountCents = cents(installment.paidAmountCents + share.amountCents);
    if (paidAmountCents < installment.amountCents) return { paidAmountCents };
    const { paidAt, contributionId } = payment;
    return { paidAmountCents, status: 'paid', paidAt, contributionId, nextRetryDate: null };
  });
  const paidAmountCents = cents(ledger.plan.paidAmountCents + payment.amountCents - left);
  return { ledger: changePlan(paid, { paidAmountCents }), shares, excessCents: cents(left) };
}
