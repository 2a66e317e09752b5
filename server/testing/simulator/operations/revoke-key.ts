import { connectProvider } from '../../../orgs/connect-provider.ts';
import { plansOfOneBatch, runCharges } from '../daily-run.ts';
import type { Operation } from '../operation.ts';
import { watchFor } from '../steps.ts';

export function storeKeys({ server }, { org, keys }) {
  return connectProvider(server.app, { org, actor: { type: 'operator' } }, 'stripe', keys);
}

/** In the middle of a run where there is one, so that calls already made can no longer be asked about. */
export const revokeKey: Operation = {
  timesADay: 1 / 25,
  serves: ['revoked key'],
  async run(sim, dice) {
    const org = dice.pick(sim.orgs);
    const { secretKey } = org.keys;
    const revoke = async () => sim.stripe.revokeKey(secretKey);
    const watch = watchFor(dice.pick(['once the write has landed', 'after the call']), 0);
    if ((await plansOfOneBatch(sim, org)).length > 0)
      await sim.turn(dice, () => sim.server.stallAt(watch, () => runCharges(sim.server, org), revoke));
    await revoke();
    const { stoppedBecause } = await sim.turn(dice.of('again'), () => runCharges(sim.server, org));
    if (stoppedBecause?.includes('secret key')) sim.count('revoked key');
    sim.later(dice.between(1, 3), () => {
      org.keys = sim.stripe.rollKey(secretKey);
      return storeKeys(sim, org);
    });
  },
};
