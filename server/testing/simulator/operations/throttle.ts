import { runCharges } from '../daily-run.ts';
import type { Operation } from '../operation.ts';

/** So many 429s that some charges use up their quick resends, and are given up as our own fault. */
export const throttle: Operation = {
  timesADay: 1 / 40,
  serves: [],
  run(sim, dice) {
    const org = dice.pick(sim.orgs);
    return sim.turn(dice, () => runCharges(sim.server, org), { rate_limit: 0.45, drop_after: 0.1 });
  },
};
