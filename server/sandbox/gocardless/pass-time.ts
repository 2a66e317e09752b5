import { announce } from './announce.ts';
import { movePayment, retryPayment } from './payments.ts';
import { payoutSteps } from './payouts.ts';
import type { Rows } from './rows.ts';
import type { Store } from './store.ts';
import { subscriptionSteps } from './subscriptions.ts';
import { addWorkingDays, morningOf } from './working-days.ts';

/** Something that happens by itself on the morning of a day. Once it has run, it must no longer be listed. */
export interface Step {
  on: string;
  run(): void;
}

/** Each lists the next step of the rows that it looks after. */
const AGENDAS: ((store: Store) => Step[])[] = [mandateSteps, paymentSteps, subscriptionSteps, payoutSteps];

/** Catches up with the clock, a day at a time. */
export function passTime(store: Store): void {
  for (;;) {
    const due = AGENDAS.flatMap((agenda) => agenda(store)).filter(({ on }) => morningOf(on) <= store.now());
    const [first] = due.map(({ on }) => on).sort();
    if (!first) return;
    store.asOf(morningOf(first), () => due.filter(({ on }) => on === first).forEach((step) => step.run()));
  }
}

function mandateSteps(store: Store): Step[] {
  return store
    .all('mandates')
    .filter(({ status }) => status === 'pending_submission')
    .map(({ id, created_at }) => ({
      on: addWorkingDays(created_at.slice(0, 10), 3),
      run: () =>
        announce(
          store,
          'mandates',
          store.put('mandates', { ...store.mustGet('mandates', id), status: 'active' }),
          'active',
        ),
    }));
}

function paymentSteps(store: Store): Step[] {
  return store.all('payments').flatMap(({ id, status, charge_date }) => {
    const step = (days: number, run: (payment: Rows['payments']) => unknown): Step[] => [
      { on: addWorkingDays(charge_date, days), run: () => void run(store.mustGet('payments', id)) },
    ];
    if (status === 'pending_submission')
      return step(-2, (payment) => movePayment(store, payment, 'submitted'));
    if (status === 'submitted') return step(1, (payment) => collect(store, payment));
    return status === 'confirmed' ? step(2, (payment) => movePayment(store, payment, 'paid_out')) : [];
  });
}

function collect(store: Store, payment: Rows['payments']): void {
  const mandate = store.mustGet('mandates', payment.links.mandate);
  const [cause, ...failsNext] = mandate.failsNext;
  if (!cause) return void movePayment(store, payment, 'confirmed');
  store.put('mandates', { ...mandate, failsNext });
  const will_attempt_retry = payment.retry_if_possible && mandate.status === 'active';
  const failed = movePayment(store, payment, 'failed', { origin: 'bank', cause, will_attempt_retry });
  if (will_attempt_retry) retryPayment(store, failed);
}
