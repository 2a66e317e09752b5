import { sweep } from '../../../payments/recovery/recover-attempts.ts';
import { HOUR_MS } from '../../../platform/clock.ts';
import type { Operation } from '../operation.ts';
import { PAGE_WEATHER } from '../pay-at-page.ts';

export const recover: Operation = {
  timesADay: 1,
  serves: ['crash: sweep, at any statement'],
  async run(sim, dice) {
    // Long enough for a call that ended in a 500 to turn into a payment.
    if (dice.chance(0.3)) sim.clock.advance(3 * HOUR_MS);
    for (const { org } of sim.orgs) {
      const work = () => sweep(sim.server.app, org, 'due');
      await sim.turn(
        dice.of(org.slug),
        () => (dice.chance(0.2) ? sim.crash('sweep', dice, work, ['at any statement']) : work()),
        { ...PAGE_WEATHER, rate_limit: 0.03 },
      );
    }
  },
};
