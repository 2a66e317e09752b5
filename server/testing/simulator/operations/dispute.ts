import type { Operation } from '../operation.ts';
import { pickPayment } from '../pick-payment.ts';

export const dispute: Operation = {
  timesADay: 0.4,
  isOutside: true,
  serves: ['dispute won', 'dispute lost'],
  run(sim, dice) {
    const payment = pickPayment(sim, dice, ({ isDebit }) => !isDebit);
    if (!payment) return;
    payment.isContested = true;
    const id = sim.stripe.openDispute(payment.id, { inquiry: dice.chance(0.15) });
    const result = dice.pick(['won', 'lost']);
    sim.later(dice.pick([1, 4, 12, 70]), () => {
      sim.stripe.closeDispute(id, result);
      sim.count(`dispute ${result}`);
    });
  },
};
