import { type Cents, cents, CURRENCIES, minus } from '../../../shared/platform/money.ts';
import {
  canCollect,
  changeInstallments,
  changePlan,
  changeStatus,
  type Ledger,
  orderTotalOf,
  owedOn,
  owedOnAll,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { lastInstallmentNumberOf, newInstallment } from '../../plans/new-installment.ts';
import type { Installment, Plan } from '../../plans/tables.ts';
import { billingDayAfterSchedule, DOWN_PAYMENT_NUMBER } from '../../plans/take-back.ts';
import { refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';
import { awaitsFirstAuthorization } from './needs-acceptance.ts';

/** Gives an order a new total. Amounts already paid or forgiven stay as they are, and so do the due dates. */
export function changeTotal(ledger: Ledger, totalCents: Cents, context: ChangeContext): Ledger {
  const { plan } = ledger;
  refuseProblems({ totalAmountCents: problemWith(ledger, totalCents, context) });

  const waiting = waitingInstallments(ledger).filter(
    ({ installmentNumber }) => installmentNumber !== DOWN_PAYMENT_NUMBER,
  );
  const owedCents = owedOnAll(waiting);
  const differenceCents = Math.max(totalCents - plan.totalAmountCents, minus(owedCents));
  const totalAmountCents = cents(plan.totalAmountCents + differenceCents);
  const changed =
    waiting.length === 0 && differenceCents > 0
      ? withExtraInstallment(ledger, cents(differenceCents), context)
      : withAmountsOwed(ledger, waiting, amountsOwedAfter(plan, waiting.map(owedOn), differenceCents));

  const [next] = waitingInstallments(changed);
  return changePlan(changed, {
    totalAmountCents,
    surplusCents: cents(totalAmountCents - totalCents),
    installmentAmountCents: next?.amountCents ?? plan.installmentAmountCents,
    installmentCount: lastInstallmentNumberOf(changed.installments),
  });
}

function problemWith(ledger: Ledger, totalCents: Cents, { formats }: ChangeContext): string | undefined {
  const { plan } = ledger;
  const { minimumCents } = CURRENCIES[plan.currency];
  const increaseCents = totalCents - orderTotalOf(plan);
  if (increaseCents === 0) return 'That is the total already.';
  if (increaseCents < 0) return undefined;
  if (plan.surplusCents > 0)
    return 'This order was lowered below what had been paid, so it cannot go up again. Create a new plan instead.';
  if (plan.collection === 'automatic' && !plan.authorizationAccepted && !awaitsFirstAuthorization(plan))
    return 'The payer must authorize this plan again before its total can go up.';
  if (waitingInstallments(ledger).length === 0 && increaseCents < minimumCents)
    return `The increase is below the smallest possible charge, ${formats.money(minimumCents)}.`;
  return undefined;
}

/** Returns what each waiting installment owes after the total changes by `differenceCents`. */
function amountsOwedAfter(
  { isDynamicShrink, currency }: Plan,
  owed: number[],
  differenceCents: number,
): number[] {
  const sum = (amounts: number[]): number => amounts.reduce((all, each) => all + each, 0);
  const [beforeCents, afterCents] = [sum(owed), sum(owed) + differenceCents];
  const scaled = owed.map((each) => Number((BigInt(each) * BigInt(afterCents)) / BigInt(beforeCents)));
  const isProportional = isDynamicShrink && scaled.every((each) => each >= CURRENCIES[currency].minimumCents);
  const start = isProportional ? scaled : owed;

  // Apply what is left of the difference from the last installment backwards. When the total falls, no installment may
  // end up larger than it was.
  let leftCents = afterCents - sum(start);
  return start
    .map((amount, index) => ({ amount, room: differenceCents > 0 ? Infinity : (owed[index] ?? 0) - amount }))
    .toReversed()
    .map(({ amount, room }) => {
      const step = Math.max(-amount, Math.min(leftCents, room));
      leftCents -= step;
      return amount + step;
    })
    .toReversed();
}

function withAmountsOwed(ledger: Ledger, waiting: Installment[], amountsOwed: number[]): Ledger {
  return changeInstallments(ledger, (each) => {
    const newOwedCents = amountsOwed[waiting.indexOf(each)];
    if (newOwedCents === undefined || newOwedCents === owedOn(each)) return false;
    const amountCents = cents(each.paidAmountCents + each.forgivenAmountCents + newOwedCents);
    return newOwedCents > 0 ? { amountCents } : { amountCents, status: 'skipped', nextRetryDate: null };
  });
}

/**
 * Adds an installment after the end of the schedule. A completed plan becomes active again if it can still be
 * collected, and failed if it cannot.
 */
function withExtraInstallment(ledger: Ledger, amountCents: Cents, { today, now }: ChangeContext): Ledger {
  const { plan, installments } = ledger;
  const installmentNumber = Math.max(...installments.map((each) => each.installmentNumber)) + 1;
  const added = newInstallment(
    plan,
    { installmentNumber, amountCents, dueDate: billingDayAfterSchedule(ledger, today) },
    now,
  );
  const longer = { plan, installments: [...installments, added] };
  return plan.status === 'completed'
    ? changeStatus(longer, canCollect(plan) ? 'active' : 'failed', now)
    : longer;
}
