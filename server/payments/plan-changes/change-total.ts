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
import { isUnseen } from './needs-acceptance.ts';

/** Gives an order a new total. What has been paid or forgiven never changes, and neither do the dates. */
export function changeTotal(ledger: Ledger, totalCents: Cents, circumstances: ChangeContext): Ledger {
  const { plan } = ledger;
  refuseProblems({ totalAmountCents: problemWith(ledger, totalCents, circumstances) });

  const waiting = waitingInstallments(ledger).filter(
    ({ installmentNumber }) => installmentNumber !== DOWN_PAYMENT_NUMBER,
  );
  const owedCents = owedOnAll(waiting);
  const differenceCents = Math.max(totalCents - plan.totalAmountCents, minus(owedCents));
  const totalAmountCents = cents(plan.totalAmountCents + differenceCents);
  const changed =
    waiting.length === 0 && differenceCents > 0
      ? withOneMore(ledger, cents(differenceCents), circumstances)
      : owing(ledger, waiting, sharesOf(plan, waiting.map(owedOn), differenceCents));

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
  if (plan.collection === 'automatic' && !plan.authorizationAccepted && !isUnseen(plan))
    return 'The payer must authorize this plan again before its total can go up.';
  if (waitingInstallments(ledger).length === 0 && increaseCents < minimumCents)
    return `The increase is below the smallest possible charge, ${formats.money(minimumCents)}.`;
  return undefined;
}

/** What each installment owes once the difference is shared out. */
function sharesOf({ isDynamicShrink, currency }: Plan, owed: number[], differenceCents: number): number[] {
  const sum = (amounts: number[]): number => amounts.reduce((all, each) => all + each, 0);
  const [beforeCents, afterCents] = [sum(owed), sum(owed) + differenceCents];
  const scaled = owed.map((each) => Number((BigInt(each) * BigInt(afterCents)) / BigInt(beforeCents)));
  const isShared = isDynamicShrink && scaled.every((each) => each >= CURRENCIES[currency].minimumCents);
  const start = isShared ? scaled : owed;

  // The rest is settled from the end. When the total falls, no installment may end up larger than it was.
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

function owing(ledger: Ledger, waiting: Installment[], shares: number[]): Ledger {
  return changeInstallments(ledger, (each) => {
    const share = shares[waiting.indexOf(each)];
    if (share === undefined || share === owedOn(each)) return false;
    const amountCents = cents(each.paidAmountCents + each.forgivenAmountCents + share);
    return share > 0 ? { amountCents } : { amountCents, status: 'skipped', nextRetryDate: null };
  });
}

/** A completed plan runs again, if it can still be collected. */
function withOneMore(ledger: Ledger, amountCents: Cents, { today, now }: ChangeContext): Ledger {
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
