import type { CalendarDate } from '../../shared/calendar.ts';
import { sumCents } from '../../shared/money.ts';
import type { LinkChoice } from '../../shared/schemas/checkout.ts';
import { type Ledger, moveMissedLater, owedOn, waitingInstallments } from '../plans/ledger.ts';
import type { Installment } from '../plans/tables.ts';
import { digestOf } from '../platform/digest.ts';

export function paymentOf(installment: Installment): LinkChoice['pays'][number] {
  const { installmentNumber, dueDate } = installment;
  return { installmentNumber, dueDate, amountCents: owedOn(installment) };
}

/** What a link offers today: the oldest installment that is due, all that are due, or just a new card. */
export function linkChoices(
  ledger: Ledger,
  today: CalendarDate,
): (LinkChoice & { installments: Installment[] })[] {
  const { plan } = ledger;
  if (plan.status === 'completed' || plan.status === 'canceled' || plan.status === 'pending') return [];

  const waiting = waitingInstallments(ledger);
  const due = plan.status === 'paused' ? [] : waiting.filter(({ dueDate }) => dueDate <= today);
  if (due.length === 0 && (plan.collection !== 'automatic' || waiting.length === 0)) return [];

  return (due.length > 1 ? [due.slice(0, 1), due] : [due]).map((installments) => {
    const rest = { plan, installments: waiting.slice(installments.length) };
    const pays = installments.map(paymentOf);
    const thenOwes = (due.length > 0 ? moveMissedLater(rest, today) : rest).installments.map(paymentOf);
    return {
      quoteId: digestOf([plan.id, pays, thenOwes]),
      amountCents: sumCents(pays),
      pays,
      thenOwes,
      installments,
    };
  });
}
