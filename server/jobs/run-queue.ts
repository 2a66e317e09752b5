import { setTimeout as sleep } from 'node:timers/promises';
import { run, type Runner } from 'graphile-worker';
import type { App } from '../platform/app.ts';
import { SECOND_MS } from '../platform/clock.ts';
import { queueLogger } from '../platform/queue-logger.ts';
import { tasksOf } from './tasks.ts';

const JOBS_AT_ONCE = 8;
const RESTART_MS = SECOND_MS;

/** Runs Graphile Worker, and keeps it running through an outage of the database. */
export async function runQueue(app: App): Promise<{ stop(): Promise<void> }> {
  const taskList = tasksOf(app);
  const start = (): Promise<Runner> =>
    run({
      pgPool: app.pool,
      taskList,
      concurrency: JOBS_AT_ONCE,
      noHandleSignals: true,
      parsedCronItems: [],
      logger: queueLogger(app.log),
    });
  const warn = (err: unknown): null => (app.log.warn({ err }, 'The queue is not running'), null);

  let runner: Runner | null = await start();
  // Graphile Worker does not await the query that marks a job as done. If the database is down at that moment, the
  // unhandled rejection would end the process.
  const onRejection = (err: unknown): void => app.log.error({ err }, 'A background step failed');
  process.on('unhandledRejection', onRejection);

  const stopper = new AbortController();
  const stopped = new Promise((resolve) => stopper.signal.addEventListener('abort', resolve));
  const hasStopped = (): boolean => stopper.signal.aborted;
  const supervise = async (): Promise<void> => {
    while (!hasStopped()) {
      await Promise.race([runner?.promise.catch(warn), stopped]);
      if (hasStopped()) break;
      runner = null;
      await sleep(RESTART_MS);
      runner = await start().catch(warn);
    }
    await runner?.stop().catch(warn);
  };
  const supervising = supervise();

  return {
    stop: async () => {
      stopper.abort();
      await supervising;
      process.off('unhandledRejection', onRejection);
    },
  };
}
