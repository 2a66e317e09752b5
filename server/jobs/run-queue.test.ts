import { _allWorkerPools as workerPools } from 'graphile-worker/dist/main.js';
import { expect, onTestFinished, test } from 'vitest';
import { PATIENCE } from '../testing/servers.ts';
import { startWorld } from '../testing/world.ts';
import { runQueue } from './run-queue.ts';

test('when Graphile Worker gives up, it is started again and jobs are done', async () => {
  const world = await startWorld();
  const queue = await runQueue(world.app);
  onTestFinished(() => queue.stop());
  await workerPools.at(-1).gracefulShutdown('One of the workers exited prematurely.');

  await world.enroll();
  await expect.poll(() => world.sandbox.mailbox.messages().length, PATIENCE).toBe(2);
});
