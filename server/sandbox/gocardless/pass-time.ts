import { announce } from './announce.ts';
import type { Books } from './store.ts';
import { movePayment, retryPayment } from './payments.ts';
import { payoutSteps } from './payouts.ts';
import type { Rows } from './rows.ts';
import { subscriptionSteps } from './subscriptions.ts';
import { addWorkingDays, morningOf } from './working-days.ts';

/** Something that happens by itself on the morning of a day. Once it has run, it must no longer be listed. */
export interface Step {
  on: string;
  run(): void;
}

/** Each lists the next step of the rows that it looks after. */
const AGENDAS: ((books: Books) => Step[])[] = [mandateSteps, paymentSteps, subscriptionSteps, payoutSteps];

/** Catches up with the clock, a day at a time. */
export function passTime(books: Books): void {
  for (;;) {
    const due = AGENDAS.flatMap((agenda) => agenda(books)).filter(({ on }) => morningOf(on) <= books.now());
    const [first] = due.map(({ on }) => on).sort();
    if (!first) return;
    books.asOf(morningOf(first), () => due.filter(({ on }) => on === first).forEach((step) => step.run()));
  }
}

function mandateSteps(books: Books): Step[] {
  return books
    .all('mandates')
    .filter(({ status }) => status === 'pending_submission')
    .map(({ id, created_at }) => ({
      on: addWorkingDays(created_at.slice(0, 10), 3),
      run: () =>
        announce(
          books,
          'mandates',
          books.put('mandates', { ...books.mustGet('mandates', id), status: 'active' }),
          'active',
        ),
    }));
}

function paymentSteps(books: Books): Step[] {
  return books.all('payments').flatMap(({ id, status, charge_date }) => {
    const step = (days: number, run: (payment: Rows['payments']) => unknown): Step[] => [
      { on: addWorkingDays(charge_date, days), run: () => void run(books.mustGet('payments', id)) },
    ];
    if (status === 'pending_submission')
      return step(-2, (payment) => movePayment(books, payment, 'submitted'));
    if (status === 'submitted') return step(1, (payment) => collect(books, payment));
    return status === 'confirmed' ? step(2, (payment) => movePayment(books, payment, 'paid_out')) : [];
  });
}

function collect(books: Books, payment: Rows['payments']): void {
  const mandate = books.mustGet('mandates', payment.links.mandate);
  const [cause, ...failsNext] = mandate.failsNext;
  if (!cause) return void movePayment(books, payment, 'confirmed');
  books.put('mandates', { ...mandate, failsNext });
  const will_attempt_retry = payment.retry_if_possible && mandate.status === 'active';
  const failed = movePayment(books, payment, 'failed', { origin: 'bank', cause, will_attempt_retry });
  if (will_attempt_retry) retryPayment(books, failed);
}
