import { requireCurrentAccount } from '../../orgs/gateway-accounts.ts';
import { processWebhooks } from '../../payments/provider-events/process-webhooks.ts';
import { catchUpOnPayments } from '../../payments/recovery/catch-up.ts';
import { sweep } from '../../payments/recovery/recover-attempts.ts';
import { DAY_MS } from '../../platform/clock.ts';
import { refreshAttention } from '../../reports/attention/refresh-attention.ts';
import { uncollected } from './checks/unfinished.ts';
import { runCharges } from './daily-run.ts';
import { CALM } from './network.ts';
import type { Simulation } from './open-simulation.ts';

/** Ten days to verify a bank account, and then its debit. */
const LONGEST_WAIT_DAYS = 18;

/** The faults stop. One clean run collects what is due, and then only recovery runs, with no help from webhooks. */
export async function settleDown(sim: Simulation) {
  const { app } = sim.server;
  sim.network.setWeather(null, CALM);
  while (sim.agenda.length > 0) {
    await sim.agenda.shift().run();
    sim.network.setWeather(null, CALM);
  }
  sim.clock.advance(DAY_MS);
  for (const org of sim.orgs) await runCharges(sim.server, org);
  sim.problems.push(...(await uncollected(sim)));

  for (let days = 0; days < LONGEST_WAIT_DAYS; days += 3) {
    sim.clock.advance(3 * DAY_MS);
    for (const { org } of sim.orgs) {
      await sweep(app, org, 'due');
      await catchUpOnPayments(app, org, await requireCurrentAccount(app, org, 'stripe'));
      await processWebhooks(app, org);
    }
  }
  for (const { org } of sim.orgs) await refreshAttention(app, org);
  sim.feed.file();
}
