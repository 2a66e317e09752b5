import type { Operation } from '../operation.ts';
import { pickPayment } from '../pick-payment.ts';

export const returnDebit: Operation = {
  timesADay: 0.2,
  isOutside: true,
  serves: ['late return'],
  run(sim, dice) {
    const payment = pickPayment(sim, dice, ({ isDebit }) => isDebit);
    if (!payment) return;
    payment.isContested = true;
    sim.stripe.returnDebit(payment.id);
    sim.count('late return');
  },
};
