import type { InstallmentStatus } from '../../../shared/statuses.ts';
import { type Plan, regularInstallments } from './plan.ts';

export interface Line {
  id: string;
  name: string;
  note?: string;
  dueDate: string;
  amountCents: number;
  paidAmountCents: number;
  forgivenAmountCents: number;
  status: InstallmentStatus;
  paidOn: string | undefined;
  retryCount?: number;
  lastError?: string | null;
  nextRetryDate?: string | null;
}

type DayOf = (instant: string) => string;

/** Not an installment, but whatever of the plan's figures the installments do not account for. */
function downPaymentLine(plan: Plan, dayOf: DayOf): Line {
  const rest = (total: number, key: keyof Line & `${string}Cents`): number =>
    plan.installments.reduce((left, installment) => left - installment[key], total);
  const amountCents = rest(plan.totalAmountCents, 'amountCents');
  const paidAmountCents = rest(plan.paidAmountCents, 'paidAmountCents');
  const forgivenAmountCents = rest(plan.forgivenAmountCents, 'forgivenAmountCents');
  const isPaid = paidAmountCents + forgivenAmountCents >= amountCents;
  const unpaidStatus = plan.status === 'canceled' ? 'canceled' : 'processing';
  return {
    id: 'down payment',
    name: 'Down payment',
    dueDate: dayOf(plan.createdAt),
    amountCents,
    paidAmountCents,
    forgivenAmountCents,
    status: isPaid ? 'paid' : unpaidStatus,
    paidOn: isPaid ? plan.contributions.find(({ installmentId }) => !installmentId)?.receivedOn : undefined,
  };
}

/** Their amounts add up to the plan's total. */
export function linesOf(plan: Plan, dayOf: DayOf): Line[] {
  const count = regularInstallments(plan).length;
  const installments = plan.installments.map(({ installmentNumber, paidAt, ...installment }) => ({
    ...installment,
    ...(installmentNumber > 0
      ? { name: `${installmentNumber} of ${count}` }
      : { name: 'Down payment', note: paidAt ? undefined : 'Owed again' }),
    paidOn: paidAt ? dayOf(paidAt) : undefined,
  }));
  const downPayment = downPaymentLine(plan, dayOf);
  return downPayment.amountCents > 0 ? [downPayment, ...installments] : installments;
}
