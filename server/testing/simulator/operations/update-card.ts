import type { Operation } from '../operation.ts';

export const updateCard: Operation = {
  timesADay: 0.25,
  isOutside: true,
  serves: ['card updated'],
  async run(sim, dice) {
    const plan = await sim.pickPlan(dice, `p.status = 'active' and m.type = 'card'`);
    if (!plan) return;
    const update = { last4: String(dice.between(1000, 9999)), brand: dice.pick(['visa', 'mastercard']) };
    sim.feed.payerOf.set(plan.gateway_method_id, plan.payer);
    sim.stripe.updateCard(plan.gateway_method_id, update);
    sim.count('card updated');
  },
};
