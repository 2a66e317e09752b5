import { type Cents, cents, CURRENCIES, sumCents } from '../../shared/money.ts';
import type { ChangeOf } from '../../shared/schemas/plan-change.ts';
import { changeInstallments, changePlan, type Ledger, owedOn, waitingInstallments } from '../plans/ledger.ts';
import type { Installment } from '../plans/tables.ts';
import { refuseProblems } from '../platform/errors.ts';
import type { Circumstances } from './decision.ts';

export interface Cut {
  installment: Installment;
  amountCents: Cents;
}

/** Lowers what installments owe. One that is left owing nothing is skipped. */
export function applyCuts(ledger: Ledger, cuts: Cut[]): Ledger {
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

export function cutsFor(
  ledger: Ledger,
  { amountCents, takeFrom }: ChangeOf<'forgive'>,
  { formats }: Circumstances,
): Cut[] {
  const waiting = waitingInstallments(ledger);
  const owed = waiting.reduce((sum, each) => sum + owedOn(each), 0);
  if (amountCents > owed)
    refuseProblems({ amountCents: `At most ${formats.money(owed)} is left to forgive.` });

  // Evenly, the smallest go first, so that what they cannot take falls to the larger ones.
  const order = takeFrom === 'end' ? waiting.toReversed() : waiting.toSorted((a, b) => owedOn(a) - owedOn(b));
  let left: number = amountCents;
  return order.map((installment, index) => {
    const amount = Math.min(
      owedOn(installment),
      takeFrom === 'end' ? left : Math.floor(left / (order.length - index)),
    );
    left -= amount;
    return { installment, amountCents: cents(amount) };
  });
}

/** What is left of an installment that no gateway would charge. Adding it to the next would be more than was authorized. */
export function remainders(ledger: Ledger): Cut[] {
  const { minimumCents } = CURRENCIES[ledger.plan.currency];
  return waitingInstallments(ledger)
    .filter((each) => owedOn(each) < minimumCents)
    .map((installment) => ({ installment, amountCents: owedOn(installment) }));
}
