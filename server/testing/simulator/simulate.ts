import { createHash } from 'node:crypto';
import { DAY_MS } from '../../platform/clock.ts';
import { chargesWithoutConsent } from './checks/consent.ts';
import { readGatewayBooks, statementsOf } from './checks/gateway-books.ts';
import { lostPayments } from './checks/losses.ts';
import { repeatedPayments } from './checks/repeats.ts';
import { chargesOnStoppedPlans } from './checks/stopped-plans.ts';
import { breaches, openWork } from './checks/unfinished.ts';
import { diceOf } from './dice.ts';
import { enrollFounders } from './founders.ts';
import { liveDay } from './live-day.ts';
import { openSimulation, type Simulation } from './open-simulation.ts';
import { OPERATIONS } from './operations/index.ts';
import { settleDown } from './settle-down.ts';

/** So that a run ends even if the engine stops making attempts. */
const LEAST_ATTEMPTS_A_DAY = 4;

interface Options {
  seed: number;
  /** Days go by until there have been this many. */
  attempts: number;
  onDay?: (progress: { day: number; attempts: number }) => void;
}

export function replayCommand({ seed, attempts }: Options) {
  return `npm run simulate -- --seed ${seed} --attempts ${attempts}`;
}

/** The same seed and number of attempts give the same summary. It has passed if `problems` is empty. */
export async function simulate(databaseUrl: string, options: Options) {
  const sim = await openSimulation(databaseUrl);
  try {
    await live(sim, options);
    await settleDown(sim);
    return await summarize(sim);
  } catch (error) {
    throw new Error(`Day ${sim.day} failed. Replay it with: ${replayCommand(options)}`, { cause: error });
  } finally {
    await sim.close();
  }
}

async function countAttempts({ rows }: Simulation): Promise<number> {
  return (await rows('select count(*)::int from payment_attempts'))[0].count;
}

async function live(sim: Simulation, { seed, attempts: wanted, onDay }: Options) {
  const startMs = sim.clock.now().getTime();
  let analyzedAt = 100;
  for (let attempts = 0; attempts < wanted || sim.backup; sim.day++) {
    if (sim.day > 30 + wanted / LEAST_ATTEMPTS_A_DAY) throw new Error('Too few attempts are being made.');
    sim.clock.set(Math.max(sim.clock.now().getTime(), startMs + sim.day * DAY_MS));
    await enrollFounders(sim, diceOf(seed, 'founders', sim.day), wanted);
    await liveDay(sim, diceOf(seed));
    attempts = await countAttempts(sim);
    onDay?.({ day: sim.day, attempts });
    // Years pass here faster than autovacuum notices that the tables have grown.
    if (attempts > 2 * analyzedAt) await sim.rows('analyze').then(() => (analyzedAt = attempts));
  }
}

async function summarize(sim: Simulation) {
  const intents = readGatewayBooks(sim);
  sim.count('decline', intents.filter(({ isDeclined }) => isDeclined).length);
  const expected = ['expired idempotency key', ...Object.values(OPERATIONS).flatMap(({ serves }) => serves)];
  const served = {
    ...Object.fromEntries(
      Object.entries(sim.stripe.faultCounts()).map(([name, count]) => [`gateway: ${name}`, count]),
    ),
    ...Object.fromEntries(expected.sort().map((name) => [name, sim.counts[name] ?? 0])),
  };
  const problems = [
    ...sim.problems,
    ...(await repeatedPayments(sim, intents)),
    ...(await lostPayments(sim, intents)),
    ...(await chargesWithoutConsent(sim)),
    ...(await chargesOnStoppedPlans(sim)),
    ...(await openWork(sim)),
    ...(await breaches(sim)),
    ...Object.keys(served)
      .filter((name) => served[name] === 0)
      .map((name) => `Never served: ${name}.`),
  ];
  const lines = intents.map(({ payer, created, amount, status, netCents }) =>
    [payer.number, created, amount, status, netCents].join(),
  );
  return {
    days: sim.day,
    payers: sim.payers.length,
    attempts: await countAttempts(sim),
    payments: intents.filter(({ status }) => status === 'succeeded').length,
    /** Of every intent's payer, time, amount and fate. */
    digest: createHash('sha256').update(lines.sort().join('\n')).digest('hex').slice(0, 16),
    served,
    problems,
    evidence: statementsOf(problems, intents),
  };
}
