import type { Operation } from '../operation.ts';

const CARD_CODES = { insufficient_funds: 12, processing_error: 3, lost_card: 1, authentication_required: 2 };
const BANK_CODES = { insufficient_funds: 5, account_closed: 1 };

/** Declines are counted in the end from the gateway's books, since a scripted one may never be met. */
export const decline: Operation = {
  timesADay: 1.5,
  isOutside: true,
  serves: ['decline'],
  async run(sim, dice) {
    const plan = await sim.pickPlan(dice, `p.status = 'active' and m.id is not null`);
    if (!plan) return;
    const code = dice.weighted(plan.type === 'card' ? CARD_CODES : BANK_CODES);
    const times = code === 'insufficient_funds' ? dice.pick([1, 1, 1, 2, 2, 4]) : 1;
    sim.stripe.declineNext(plan.gateway_method_id, code, times);
  },
};
