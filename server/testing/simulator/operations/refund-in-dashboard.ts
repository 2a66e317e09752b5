import type { Operation } from '../operation.ts';
import { pickPayment } from '../pick-payment.ts';
import { failLatestRefund } from './refund.ts';

export const refundInDashboard: Operation = {
  timesADay: 0.3,
  isOutside: true,
  serves: ['refund in the dashboard'],
  run(sim, dice) {
    const payment = pickPayment(sim, dice);
    if (!payment) return;
    const leftCents = sim.stripe
      .refunds(payment.payer.org.keys.secretKey)
      .filter((each) => each.payment_intent === payment.id && each.status !== 'failed')
      .reduce((left, { amount }) => left - amount, payment.amount);
    if (leftCents === 0) return;
    sim.stripe.refundInDashboard(payment.id, dice.pick([leftCents, dice.between(1, leftCents)]));
    sim.count('refund in the dashboard');
    if (dice.chance(0.25)) sim.later(dice.between(1, 25), () => failLatestRefund(sim, payment));
  },
};
