import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { cents } from '../../../shared/platform/money.ts';
import { type InstallmentCut, cutsInOrder } from '../../plans/forgive-balance.ts';
import { type Ledger, owedOn, owedOnAll, waitingInstallments } from '../../plans/ledger.ts';
import { refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';

/** Returns how much to take off each waiting installment to forgive an amount. */
export function forgivenessCuts(
  ledger: Ledger,
  { amountCents, takeFrom }: ChangeOf<'forgive'>,
  { formats }: ChangeContext,
): InstallmentCut[] {
  const waiting = waitingInstallments(ledger);
  const owed = owedOnAll(waiting);
  if (amountCents > owed)
    refuseProblems({ amountCents: `At most ${formats.money(owed)} is left to forgive.` });

  if (takeFrom === 'end') return cutsInOrder(waiting.toReversed(), amountCents);

  // Cut the smallest installments first, so that any part they are too small to absorb falls to the larger ones.
  const smallestFirst = waiting.toSorted((a, b) => owedOn(a) - owedOn(b));
  let left: number = amountCents;
  return smallestFirst.map((installment, index) => {
    const amount = Math.min(owedOn(installment), Math.floor(left / (smallestFirst.length - index)));
    left -= amount;
    return { installment, amountCents: cents(amount) };
  });
}
