import { plansOfOneBatch, runCharges } from '../daily-run.ts';
import type { Operation } from '../operation.ts';

/** Reading the gateway's list settles the rest, so only these show whether recovery looks before it sends again. */
const UNDECIDED = { error_unconfirmed: 0.3, drop_before: 0.1 };

/** Begins with charges made and not recorded, and lasts until the gateway has forgotten their keys. */
export const outage: Operation = {
  timesADay: 1 / 22,
  serves: ['outage of days', 'payment unrecorded for over a day'],
  async run(sim, dice) {
    for (const org of sim.orgs) {
      if ((await plansOfOneBatch(sim, org)).length === 0) continue;
      const work = () => runCharges(sim.server, org);
      await sim.turn(
        dice.of(org.org.slug),
        () => sim.crash('charge', dice, work, ['after the call']),
        UNDECIDED,
      );
    }
    const open = await sim.rows(
      `select from payment_attempts where is_open and status in ('processing', 'unknown')`,
    );
    sim.count('payment unrecorded for over a day', open.length);
    sim.count('outage of days');
    sim.upOnDay = sim.day + dice.pick([2, 2, 2, 3, 3, 9]);
  },
};
