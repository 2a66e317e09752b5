import { type Cents, cents, sumCents } from '../../shared/platform/money.ts';
import { changeInstallments, changePlan, type Ledger, owedOn } from './ledger.ts';
import type { Installment } from './tables.ts';

/** The part of a contribution that goes to one installment. A null `installmentId` stands for the down payment. */
export interface AllocatedAmount {
  installmentId: string | null;
  amountCents: Cents;
}

interface Payment {
  contributionId: string;
  amountCents: Cents;
  downPaymentCents?: Cents;
  /**
   * The installments that the payment may pay, in order. Money that is left over does not count as paid on the plan.
   */
  installments: Installment[];
  paidAt: Date;
}

/** Applies a payment to the down payment first, and then to each installment in turn. */
export function allocatePayment(
  ledger: Ledger,
  payment: Payment,
): { ledger: Ledger; allocations: AllocatedAmount[] } {
  const allocations: AllocatedAmount[] = [];
  for (const installment of [null, ...payment.installments]) {
    const owedCents = installment ? owedOn(installment) : (payment.downPaymentCents ?? 0);
    const amountCents = cents(Math.min(owedCents, payment.amountCents - sumCents(allocations)));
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
