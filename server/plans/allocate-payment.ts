import { type Cents, cents, sumCents } from '../../shared/platform/money.ts';
import { changeInstallments, changePlan, type Ledger, owedOn } from './ledger.ts';
import type { Installment } from './tables.ts';

/** A part of a contribution. Without an installment it is the down payment's. */
export interface AllocatedAmount {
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

export function allocatePayment(
  ledger: Ledger,
  payment: Payment,
): { ledger: Ledger; allocations: AllocatedAmount[] } {
  const allocations: AllocatedAmount[] = [];
  for (const installment of [null, ...payment.installments]) {
    const room = installment ? owedOn(installment) : (payment.downPaymentCents ?? 0);
    const amountCents = cents(Math.min(room, payment.amountCents - sumCents(allocations)));
    if (amountCents > 0) allocations.push({ installmentId: installment?.id ?? null, amountCents });
  }

  const paid = changeInstallments(ledger, (installment) => {
    const allocation = allocations.find(({ installmentId }) => installmentId === installment.id);
    if (!allocation) return false;
    const paidAmountCents = cents(installment.paidAmountCents + allocation.amountCents);
    if (allocation.amountCents < owedOn(installment)) return { paidAmountCents };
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
    ledger: changePlan(paid, { paidAmountCents: cents(ledger.plan.paidAmountCents + sumCents(allocations)) }),
    allocations,
  };
}
