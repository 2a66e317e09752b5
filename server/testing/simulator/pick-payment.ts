import type { Dice } from './dice.ts';
import type { Simulation } from './open-simulation.ts';

/** One of the gateway's latest payments that no bank has contested, so that troubles often meet on one plan. */
export function pickPayment({ feed }: Simulation, dice: Dice, fits = (payment) => Boolean(payment)) {
  const latest = feed.payments.slice(-dice.pick([10, 100, 2000]));
  return dice.pick(latest.filter((payment) => !payment.isContested && fits(payment)));
}
