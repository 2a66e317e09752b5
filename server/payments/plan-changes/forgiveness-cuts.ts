import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { cents } from '../../../shared/platform/money.ts';
import { type InstallmentCut, cutsInOrder } from '../../plans/forgive-balance.ts';
import { type Ledger, owedOn, owedOnAll, waitingInstallments } from '../../plans/ledger.ts';
import { refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';

export function cutsFor(
  ledger: Ledger,
  { amountCents, takeFrom }: ChangeOf<'forgive'>,
  { formats }: ChangeContext,
): InstallmentCut[] {
  const waiting = waitingInstallments(ledger);
  const owed = owedOnAll(waiting);
  if (amountCents > owed)
    refuseProblems({ amountCents: `At most ${formats.money(owed)} is left to forgive.` });

  if (takeFrom === 'end') return cutsInOrder(waiting.toReversed(), amountCents);

  // The smallest go first, so that what they cannot take falls to the larger ones.
  const order = waiting.toSorted((a, b) => owedOn(a) - owedOn(b));
  let left: number = amountCents;
  return order.map((installment, index) => {
    const amount = Math.min(owedOn(installment), Math.floor(left / (order.length - index)));
    left -= amount;
    return { installment, amountCents: cents(amount) };
  });
}
