import path from 'node:path';
import { createBackup } from '../../../operations/backup/create-backup.ts';
import { restoreBackup } from '../../../operations/backup/restore-backup.ts';
import { resumeAfterHold } from '../../../operations/backup/resume-after-hold.ts';
import { verifyBackup } from '../../../operations/backup/verify-backup.ts';
import { findBreaches } from '../../../operations/invariants/check-books.ts';
import { DAY_MS, MINUTE_MS } from '../../../platform/clock.ts';
import { directDebitIn, UK } from '../../direct-debit.ts';
import { openWorld } from '../../open-world.ts';
import { scratchFolder } from '../../processes.ts';
import { connectXero, differencesFromXero } from '../../xero.ts';
import { type Dice, diceOf } from '../dice.ts';
import { unlessRefused } from '../open-simulation.ts';
import { HAPPENINGS } from './happenings.ts';

const YEAR_DAYS = 365;
const WRITE_FAULTS = ['drop_after', 'error_after', 'drop_before', 'rate_limit'];

interface Options {
  seed: number;
  /** The year is lived in this many steps, each with this many happenings. */
  steps: number;
  perStep: number;
  /** Is given the world before anything has been sent. */
  onOpen?: (world) => void;
}

/** A year of everything that moves a balance, while Xero goes away and loses replies, with a restore in the middle. */
export async function simulateXero(databaseUrl: string, options: Options) {
  const scratch = await scratchFolder();
  const world = await openWorld(databaseUrl, { ...UK, env: { SMTP_URL: '', DATA_DIR: scratch.folder } });
  try {
    options.onOpen?.(world);
    const sim = await open(world);
    await live(sim, options, path.join(scratch.folder, 'backup'));
    const expected = [...Object.keys(HAPPENINGS), ...WRITE_FAULTS, 'outage', 'expired key', 'restore'];
    const problems = [
      ...sim.problems,
      ...(await findBreaches(world.app, world.org)).map(({ rule }) => rule),
      ...expected.filter((name) => !sim.served[name]).map((name) => `Never served: ${name}.`),
    ];
    const documents = sim.xero.documents();
    const adjusted = documents.filter(({ number }) => number.includes('-Z')).length;
    return { problems, served: sim.served, documents: documents.length, adjusted };
  } finally {
    await world.close();
    await scratch.remove();
  }
}

async function open(world) {
  const debit = await directDebitIn(world);
  const fund = await world.staff.funds.save({ name: 'Roof' });
  const terms = { allowFeeCover: true, totalAmountCents: 60_001, installmentCount: 5 };
  const forms = [await world.publishForm(terms), await world.publishForm({ ...terms, fundId: fund.id })];
  const xero = await connectXero(world, { funds: { [fund.id]: '210' } });
  const served: Record<string, number> = {};
  const agenda = [];
  return {
    ...{ world, debit, forms, xero, served, agenda },
    fundIds: [null, fund.id],
    touched: new Set(),
    payerCount: 0,
    backup: null,
    problems: [],
    count: (name: string) => void (served[name] = (served[name] ?? 0) + 1),
    later: (run) => agenda.push(run),
  };
}

async function live(sim, { seed, steps, perStep }: Options, backupFile: string) {
  const { world, debit, served } = sim;
  const startMs = world.clock.now().getTime();
  const middle = steps >> 1;
  for (let step = 1; step <= steps; step++) {
    const dice = diceOf(seed, step);
    for (const run of sim.agenda.splice(0)) run();
    await world.runCharges();
    for (let done = 0; done < perStep; done++) {
      const names = dice.shuffle(Object.keys(HAPPENINGS)).sort((a, b) => (served[a] ?? 0) - (served[b] ?? 0));
      for (const name of step === 1 ? [Object.keys(HAPPENINGS)[done % 2]] : names) {
        world.clock.advance(1000);
        if (!(await Promise.resolve(HAPPENINGS[name](sim, dice.of(done, name))).catch(unlessRefused)))
          continue;
        sim.count(name);
        break;
      }
    }
    await world.deliverWebhooks();
    await debit.deliverWebhooks();
    await syncInBadWeather(sim, dice.of('weather'), step);

    if (step === middle) await createBackup(world.app, (sim.backup = backupFile));
    if (step === middle + 2) await restore(sim);
    if (step === middle - 1 || step === steps) await compare(sim, step);
    const nextMs = startMs + Math.ceil((step * YEAR_DAYS) / steps) * DAY_MS;
    world.clock.set(Math.max(nextMs, world.clock.now().getTime()));
  }
}

async function syncInBadWeather({ world, xero, count }, dice: Dice, step: number) {
  const isOutage = step % 6 === 3;
  let isReplyLost = false;
  world.sandbox.xero.setWeather(({ method, path }) => {
    if (isOutage) return 'error_before';
    // A lost refresh is tested by itself. Here the weeks between steps would outlast the old token's grace.
    if (path === '/connect/token' || !dice.chance(method === 'GET' ? 0.03 : 0.3)) return null;
    const fault = dice.pick(WRITE_FAULTS);
    if (method !== 'GET') count(fault);
    isReplyLost ||= method !== 'GET' && fault.endsWith('_after');
    return fault;
  });
  if (isOutage) count('outage');
  for (let pass = 0; pass < 3; pass++) {
    const minutes = dice.pick([2, 10]);
    if (isReplyLost && minutes > 6) count('expired key');
    isReplyLost = false;
    world.clock.advance(minutes * MINUTE_MS);
    await xero.runOnce();
    if ((await world.rows('select from xero_connections where last_error is null')).length > 0) break;
  }
  world.sandbox.xero.setWeather(null);
}

/** The backup's refresh token has been replaced since, so staff connect again. */
async function restore(sim) {
  const { app } = sim.world;
  await sim.xero.sync();
  await restoreBackup(app, await verifyBackup(sim.backup, app.stopping), () => undefined);
  sim.backup = null;
  await resumeAfterHold(app);
  sim.world.clock.advance(5 * MINUTE_MS);
  await sim.xero.reconnect();
  sim.count('restore');
}

async function compare({ world, xero, problems }, step: number) {
  await xero.sync();
  problems.push(...(await differencesFromXero(world, xero)).map((line) => `Step ${step}: ${line}`));
}
