import type { Outputs } from './trpc.ts';

export type Plan = Outputs['plans']['get'];
export type Actions = Outputs['plans']['actions'];

type Installment = Plan['installments'][number];

/** Without number 0, which is a down payment that is owed again. */
export function regularInstallments({ installments }: Plan): Installment[] {
  return installments.filter(({ installmentNumber }) => installmentNumber > 0);
}

export function isWaiting({ status }: Pick<Installment, 'status'>): boolean {
  return status === 'scheduled' || status === 'failed';
}

/** Those still to be charged, soonest first. */
export function waitingInstallments({ installments }: Plan): Installment[] {
  return installments.filter(isWaiting).sort((a, b) => a.dueDate.localeCompare(b.dueDate));
}

export function owedOn(
  installment: Record<'amountCents' | 'paidAmountCents' | 'forgivenAmountCents', number>,
): number {
  return installment.amountCents - installment.paidAmountCents - installment.forgivenAmountCents;
}

export function payerNoun({ kind }: Plan): string {
  return kind === 'installments' ? 'payer' : 'donor';
}
