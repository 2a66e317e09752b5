import { requireCurrentAccount } from '../../../orgs/gateway-accounts.ts';
import { catchUpOnPayments } from '../../../payments/recovery/catch-up.ts';
import { sweep } from '../../../payments/recovery/recover-attempts.ts';
import { MINUTE_MS } from '../../../platform/clock.ts';
import { plansOfOneBatch, runCharges } from '../daily-run.ts';
import { CALM, ROUGH } from '../network.ts';
import { crashesOf, unlessRefused } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { enterMethod } from '../pay-at-page.ts';
import { stallPoint } from '../steps.ts';
import { openLink } from './use-link.ts';

const WAYS = {
  alone: (sim, dice, org) => runCharges(sim.server, org),
  killed: (sim, dice, org) => sim.crash('charge', dice, () => runCharges(sim.server, org)),

  overtaken: (sim, dice, org) =>
    sim.server.stallAt(
      stallPoint(dice),
      () => runCharges(sim.server, org),
      async () => {
        if (dice.chance(0.6)) sim.clock.advance(MINUTE_MS);
        await runCharges(sim.rival, org);
        sim.count('run overtaken by another');
      },
    ),

  /** Left to the machine's own timing, and so without faults: the outcome must then not depend on who wins. */
  async abreast(sim, dice, org) {
    const { app } = sim.server;
    sim.network.setWeather(dice, CALM);
    await sweep(app, org.org, 'due');
    await Promise.all([runCharges(sim.server, org), runCharges(sim.rival, org)]);
    await catchUpOnPayments(app, org.org, await requireCurrentAccount(app, org.org, 'stripe'));
    sim.count('two runs at once');
  },

  /** The page is opened first, so the payer is about to pay the very installment that the run is after. */
  async againstLink(sim, dice, org, due) {
    const plan = await sim.pickPlan(dice, `p.id = '${dice.pick(due).id}'`);
    const isRunStalled = dice.chance(0.5);
    const page = await openLink(isRunStalled ? sim.rival : sim.server, dice, plan);
    const pay = () => page.submit(enterMethod(sim, dice, page)).catch(unlessRefused);
    const run = () => runCharges(isRunStalled ? sim.server : sim.rival, org);
    const [first, second] = isRunStalled ? [run, pay] : [pay, run];
    await sim.server.stallAt(stallPoint(dice), first, async () => {
      sim.clock.advance(MINUTE_MS);
      await second();
      sim.count('pay link racing the run');
    });
  },
};

export const collect: Operation = {
  timesADay: 1,
  isDaily: true,
  serves: [...crashesOf('charge'), 'run overtaken by another', 'two runs at once', 'pay link racing the run'],
  async run(sim, allDice) {
    for (const org of sim.orgs) {
      const dice = allDice.of(org.org.slug);
      const due = await plansOfOneBatch(sim, org);
      const way = dice.weighted({ alone: 8, killed: 5, overtaken: 2, abreast: 2, againstLink: 3 });
      const weather = dice.chance(sim.pace) ? { ...ROUGH, rate_limit: dice.chance(0.1) ? 0.05 : 0 } : CALM;
      await sim.turn(dice, () => WAYS[due.length > 0 ? way : 'alone'](sim, dice, org, due), weather);
    }
  },
};
