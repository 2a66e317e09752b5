import path from 'node:path';
import { createBackup } from '../../../operations/backup/create-backup.ts';
import { restoreBackup } from '../../../operations/backup/restore-backup.ts';
import { resumeAfterHold } from '../../../operations/backup/resume-after-hold.ts';
import { verifyBackup } from '../../../operations/backup/verify-backup.ts';
import { chargesWithoutConsent } from '../checks/consent.ts';
import { chargesOnStoppedPlans } from '../checks/stopped-plans.ts';
import { plansOfOneBatch, runCharges } from '../daily-run.ts';
import { unlessRefused } from '../open-simulation.ts';
import type { Operation } from '../operation.ts';
import { enterMethod } from '../pay-at-page.ts';
import { openCheckout } from './enroll.ts';
import { storeKeys } from './revoke-key.ts';

/** A restore takes longer the more there is, so they stop once the database is large. */
const LAST_DAY = 50;

/** Backs up with payments in flight, and goes back to that backup days later. */
export const restore: Operation = {
  timesADay: 1 / 20,
  serves: ['restore'],
  async run(sim, dice) {
    if (sim.day > LAST_DAY || sim.backup) return;
    const firstPayer = sim.payers.length;
    const page = await openCheckout(sim, dice);
    const submit = () => page.submit(enterMethod(sim, dice, page)).catch(unlessRefused);
    await sim.turn(dice, () => sim.crash('checkout', dice, submit, ['after the call']));
    const org = dice.pick(sim.orgs);
    if ((await plansOfOneBatch(sim, org)).length > 0)
      await sim.turn(dice.of('run'), () => sim.crash('charge', dice, () => runCharges(sim.server, org)));

    sim.backup = path.join(sim.folder, 'backup');
    await createBackup(sim.server.app, sim.backup);
    sim.later(dice.between(7, 10), () => goBack(sim, dice, sim.payers.slice(firstPayer + 1)));
  },
};

async function goBack(sim, dice, laterPayers) {
  const { app } = sim.server;
  sim.problems.push(...(await chargesWithoutConsent(sim)), ...(await chargesOnStoppedPlans(sim)));
  await restoreBackup(app, await verifyBackup(sim.backup, app.stopping), () => undefined);
  await sim.rows('analyze');
  sim.backup = null;
  sim.network.resends.length = 0;
  for (const payer of laterPayers) payer.mayBeLost = true;

  for (const org of sim.orgs) {
    const { stoppedBecause } = await runCharges(sim.server, org);
    if (!stoppedBecause?.includes('restored')) sim.problems.push('A restored database was not held.');
    await storeKeys(sim, org).catch(unlessRefused);
  }
  await sim.turn(dice.of('confirm'), () => resumeAfterHold(app));
  sim.count('restore');
}
