import { expect, inject, test } from 'vitest';
import { createTestDatabase } from '../cluster.ts';
import { replayCommand, simulate } from './simulate.ts';

const QUICK = { seed: 1, attempts: 300 };

test('under every kind of fault no payment is lost or repeated, and the seed replays the run', async () => {
  const run = async () => simulate(await createTestDatabase(inject('clusterUrl')), QUICK);
  // Side by side, so that each disturbs the other's timing.
  const [first, second] = await Promise.all([run(), run()]);

  expect(first.problems, `Replay with: ${replayCommand(QUICK)}`).toEqual([]);
  expect(second).toEqual(first);
}, 600_000);
