import { type Cents, cents, CURRENCIES, sumCents } from '../../shared/platform/money.ts';
import { changeInstallments, changePlan, type Ledger, owedOn, waitingInstallments } from './ledger.ts';
import type { Adjustment, Installment } from './tables.ts';

/** An amount to take off what one installment owes. */
export interface InstallmentCut {
  installment: Installment;
  amountCents: Cents;
}

export type ForgivenAmount = Pick<Adjustment, 'kind' | 'amountCents'>;

/** Forgives each cut on its installment. An installment that is left owing nothing is marked as skipped. */
export function applyCuts(ledger: Ledger, cuts: InstallmentCut[]): Ledger {
  const cut = changeInstallments(ledger, (each) => {
    const amount = cuts.find(({ installment }) => installment.id === each.id)?.amountCents;
    if (!amount) return false;
    const forgivenAmountCents = cents(each.forgivenAmountCents + amount);
    return amount < owedOn(each)
      ? { forgivenAmountCents }
      : { forgivenAmountCents, status: 'skipped', nextRetryDate: null };
  });
  return changePlan(cut, { forgivenAmountCents: cents(ledger.plan.forgivenAmountCents + sumCents(cuts)) });
}

/** Splits an amount into cuts, taking as much as possible from each installment in the order given. */
export function cutsInOrder(installments: Installment[], amountCents: number): InstallmentCut[] {
  let left = amountCents;
  return installments.map((installment) => {
    const amount = Math.min(owedOn(installment), left);
    left -= amount;
    return { installment, amountCents: cents(amount) };
  });
}

/**
 * Forgives two amounts that must not be collected: what is owed again above an order's lowered total, and any
 * installment balance too small for a gateway to charge. Adding such a balance to the next installment would charge
 * more than the payer authorized.
 */
export function withoutRemainders(before: Ledger): { ledger: Ledger; forgiven: ForgivenAmount[] } {
  const { plan } = before;
  const aboveTotalCents = Math.max(0, plan.surplusCents - plan.forgivenAmountCents);
  const above = cutsInOrder(waitingInstallments(before).toReversed(), aboveTotalCents);
  const ledger = sumCents(above) > 0 ? applyCuts(before, above) : before;
  const small = waitingInstallments(ledger)
    .filter((each) => owedOn(each) < CURRENCIES[plan.currency].minimumCents)
    .map((installment) => ({ installment, amountCents: owedOn(installment) }));
  const amountCents = sumCents([...above, ...small]);
  return amountCents === 0
    ? { ledger, forgiven: [] }
    : { ledger: applyCuts(ledger, small), forgiven: [{ kind: 'remainder', amountCents }] };
}
