import { requireCurrentAccount } from '../../../orgs/gateway-accounts.ts';
import { catchUpOnPayments } from '../../../payments/recovery/catch-up.ts';
import { sweep } from '../../../payments/recovery/recover-attempts.ts';
import { DAY_MS, MINUTE_MS } from '../../../platform/clock.ts';
import { directDebitIn, UK } from '../../direct-debit.ts';
import { openWorld } from '../../open-world.ts';
import { breaches, openWork } from '../checks/unfinished.ts';
import { runCharges } from '../daily-run.ts';
import { type Dice, diceOf } from '../dice.ts';
import { openProcess } from '../open-process.ts';
import { unlessRefused } from '../open-simulation.ts';
import { STEPS, watchFor } from '../steps.ts';
import { compareBooks } from './compare-books.ts';
import { HAPPENINGS } from './happenings.ts';

/** Without 429s and hangs, which the server waits out in real time. */
const FAULTS = ['error_before', 'error_after', 'drop_before', 'drop_after'] as const;

/** Direct Debit payers under faults and crashes. It has passed if `problems` is empty. */
export async function simulateDebits(databaseUrl: string, { seed, days }: { seed: number; days: number }) {
  const world = await openWorld(databaseUrl, { ...UK, env: { SMTP_URL: '' } });
  const problems: string[] = [];
  const server = await openProcess(world.app, (error) => problems.push(error.message));
  const bank = world.sandbox.gocardless;
  const debit = await directDebitIn(world);
  const served = Object.fromEntries([...Object.keys(HAPPENINGS), 'crash'].map((name) => [name, 0]));
  let weather: Dice | null = null;

  // Each payer gives an amount of their own, so a call's fate does not depend on the order of arrival.
  for (const fault of FAULTS) {
    const match = ({ method, path, params }) => {
      const dice = weather?.of(method, path.split('/')[1], params.payments?.amount ?? 0);
      return Boolean(dice?.chance(method === 'POST' ? 0.25 : 0.03) && dice.pick([...FAULTS]) === fault);
    };
    bank.injectFault({ fault, times: Infinity, match });
  }

  /** One piece of the server's work, in a minute and a weather of its own. It may die on the way. */
  async function turn(dice: Dice, work: () => Promise<unknown>) {
    world.clock.advance(MINUTE_MS);
    weather = dice.of('weather');
    const watch = dice.chance(0.25)
      ? watchFor(dice.pick([...STEPS]), dice.between(1, 16))
      : () => false as const;
    const { hasDied, result } = await server.killAt(watch, () => work().catch(unlessRefused));
    served.crash += Number(hasDied);
    weather = null;
    return result;
  }

  try {
    const sim = { world, server, bank, debit, turn, payerCount: 0 };
    for (let day = 0; day < days; day++) {
      for (const [name, { everyDays, run }] of Object.entries(HAPPENINGS))
        if (day % everyDays === 0 && (await run(sim, diceOf(seed, name, day)))) served[name] += 1;
      await turn(diceOf(seed, 'run', day), () => runCharges(server, world));
      world.clock.advance(DAY_MS);
    }
    // Nothing new is charged from here on, and the books must come right by themselves.
    for (let round = 0; round < 3; round++) {
      await sweep(world.app, world.org, 'all');
      world.clock.advance(8 * DAY_MS);
    }
    await debit.deliverWebhooks();
    await catchUpOnPayments(
      world.app,
      world.org,
      await requireCurrentAccount(world.app, world.org, 'gocardless'),
    );

    for (const fault of FAULTS) served[fault] = bank.faultCounts()[fault];
    problems.push(
      ...(await compareBooks(sim)),
      ...(await openWork(world)),
      ...(await breaches({ orgs: [world], server })),
    );
    return { payments: debit.payments().length, served, problems };
  } finally {
    await Promise.all([server.close(), world.close()]);
  }
}
