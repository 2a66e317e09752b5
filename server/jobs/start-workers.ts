import cron from 'node-cron';
import { prune } from '../operations/retention/prune.ts';
import type { App } from '../platform/app.ts';
import { deleteExpiredLimits } from '../platform/rate-limit.ts';
import { runQueue } from './run-queue.ts';
import { wakeAttention, wakeDailyRuns, wakePayouts, wakeSweeps } from './ticks.ts';

function ticksOf({ config }: App): [schedule: string, tick: (app: App) => Promise<void>][] {
  return [
    [`*/${config.schedulerIntervalMinutes} * * * *`, wakeDailyRuns],
    ['*/10 * * * * *', wakeSweeps],
    ['*/5 * * * *', wakeAttention],
    ['3-59/15 * * * *', wakePayouts],
    ['7 * * * *', deleteExpiredLimits],
    ['*/5 * * * *', prune],
  ];
}

/**
 * Starts the queue's workers and the scheduled functions ("ticks"), most of which queue jobs for them. Each tick also
 * runs once at the start.
 */
export async function startWorkers(app: App): Promise<{ stop(): Promise<void> }> {
  const queue = await runQueue(app);

  const quiet = (message: string | Error): void => app.log.debug(String(message));
  const logger = { info: quiet, warn: quiet, error: quiet, debug: quiet };
  const schedules = ticksOf(app).map(([schedule, tick]) => {
    const guarded = (): Promise<void> =>
      tick(app).catch((err: unknown) => app.log.warn({ err }, 'A tick failed'));
    return { guarded, task: cron.schedule(schedule, guarded, { noOverlap: true, logger }) };
  });
  await Promise.all(schedules.map(({ guarded }) => guarded()));

  return {
    stop: async () => {
      for (const { task } of schedules) await task.destroy();
      await queue.stop();
    },
  };
}
