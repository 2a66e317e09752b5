import type { ChangeOf } from '../../../shared/payments/plan-change-schemas.ts';
import { evenSchedule, type ScheduledInstallment } from '../../../shared/plans/build-schedule.ts';
import { rhythmOf } from '../../../shared/plans/frequency.ts';
import { type Cents, cents, CURRENCIES, type Currency } from '../../../shared/platform/money.ts';
import {
  changeInstallments,
  changePlan,
  rescheduledTo,
  type Ledger,
  owedOnAll,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { lastInstallmentNumberOf, newInstallment } from '../../plans/new-installment.ts';
import { DOWN_PAYMENT_NUMBER } from '../../plans/take-back.ts';
import { refuseProblems } from '../../platform/errors.ts';
import type { ChangeContext } from './change-decision.ts';
import { assertNotPast } from './reschedule.ts';

type Terms = Omit<ChangeOf<'respread'>, 'type'>;

/**
 * Splits an amount into equal installments from a chosen date. Throws with the reason if it cannot be collected on
 * those terms.
 */
export function spreadEvenly(
  amountCents: Cents,
  currency: Currency,
  terms: Terms,
  { today, formats }: ChangeContext,
): ScheduledInstallment[] {
  const { installmentCount, frequency, intervalDays, firstDueDate } = terms;
  if (frequency === 'every_n_days' && !intervalDays)
    refuseProblems({ intervalDays: 'Enter the number of days between payments.' });
  assertNotPast('firstDueDate', firstDueDate, today);
  const { minimumCents } = CURRENCIES[currency];
  if (Math.floor(amountCents / installmentCount) < minimumCents) {
    refuseProblems({
      installmentCount: `Each installment would be below the smallest possible charge, ${formats.money(minimumCents)}.`,
    });
  }
  return evenSchedule(amountCents, terms);
}

/**
 * Spreads the waiting balance over a new schedule. Installment rows are reused and never deleted, so each keeps its
 * history and the amount paid on it.
 */
export function respread(ledger: Ledger, terms: Terms, context: ChangeContext): Ledger {
  const { plan, installments } = ledger;
  const waiting = waitingInstallments(ledger).filter(
    ({ installmentNumber }) => installmentNumber !== DOWN_PAYMENT_NUMBER,
  );
  const schedule = spreadEvenly(owedOnAll(waiting), plan.currency, terms, context);
  // A partly paid installment takes no part of the new schedule. If its payment were refunded or reversed, the old
  // amount and the new amount would be charged as one payment.
  const unpaid = waiting.filter(({ paidAmountCents }) => paidAmountCents === 0);
  const rows = [...unpaid, ...installments.filter(({ amountCents }) => amountCents === 0)].sort(
    (a, b) => a.installmentNumber - b.installmentNumber,
  );

  const reused = changeInstallments(ledger, (each) => {
    if (!rows.includes(each) && !waiting.includes(each)) return false;
    const line = schedule[rows.indexOf(each)];
    const amountCents = cents(each.paidAmountCents + each.forgivenAmountCents + (line?.amountCents ?? 0));
    return line
      ? { amountCents, ...rescheduledTo(line.dueDate) }
      : { amountCents, status: 'skipped', nextRetryDate: null };
  });
  const lastNumber = Math.max(...installments.map(({ installmentNumber }) => installmentNumber));
  const added = schedule
    .slice(rows.length)
    .map((line, index) =>
      newInstallment(plan, { ...line, installmentNumber: lastNumber + 1 + index }, context.now),
    );
  const all = [...reused.installments, ...added];
  return changePlan(
    { plan, installments: all },
    {
      ...rhythmOf(terms),
      // Staff have chosen the charge dates themselves, so the plan stops charging ahead of its due dates.
      chargeDaysBefore: 0,
      anchorDate: terms.firstDueDate,
      installmentAmountCents: schedule[0]?.amountCents ?? plan.installmentAmountCents,
      installmentCount: lastInstallmentNumberOf(all),
    },
  );
}
