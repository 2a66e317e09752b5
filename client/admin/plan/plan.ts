import type { Outputs } from '../api/trpc.ts';

export type Plan = Outputs['plans']['get'];

/** Without number 0, which is a down payment that is owed again. */
export function regularInstallments({ installments }: Plan): Plan['installments'] {
  return installments.filter(({ installmentNumber }) => installmentNumber > 0);
}
