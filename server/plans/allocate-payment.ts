import { type Cents, cents, sumCents } from '../../shared/platform/money.ts';
import { changeInstallments, changePlan, type Ledger, owedOn } from './ledger.ts';
import type { Installment } from './tables.ts';

/** A part of a contribution. Without an installment it is the down payment's. */
export interface Share {
  installmentId: string | null;
  amountCents: Cents;
}

interface Payment {
  contributionId: string;
  amountCents: Cents;
  downPaymentCents?: Cents;
  /** What it may pay, in order. Whatever is left over is not the plan's. */
  installments: Installment[];
  paidAt: Date;
}

export function allocatePayment(ledger: Ledger, payment: Payment): { ledger: Ledger; shares: Share[] } {
  const shares: Share[] = [];
  for (const installment of [null, ...payment.installments]) {
    const room = installment ? owedOn(installment) : (payment.downPaymentCents ?? 0);
    const amountCents = cents(Math.min(room, payment.amountCents - sumCents(shares)));
    if (amountCents > 0) shares.push({ installmentId: installment?.id ?? null, amountCents });
  }

  const paid = changeInstallments(ledger, (installment) => {
    const share = shares.find(({ installmentId }) => installmentId === installment.id);
    if (!share) return false;
    const paidAmountCents = cents(installment.paidAmountCents + share.amountCents);
    if (share.amountCents < owedOn(installment)) return { paidAmountCents };
    const { paidAt, contributionId } = payment;
    return {
      paidAmountCents,
      status: 'paid',
      paidAt,
      contributionId,
      nextRetryDate: null,
      lastDeclineReason: null,
    };
  });
  return {
    ledger: changePlan(paid, { paidAmountCents: cents(ledger.plan.paidAmountCents + sumCents(shares)) }),
    shares,
  };
}
