import { Logger as QueueLogger } from 'graphile-worker';
import type { Logger } from './logger.ts';

/** The queue reports every job that it runs; only its troubles are news. */
export function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(() => (level: string, message) => {
    if (level === 'error' || level === 'warning') log.warn(message);
    else log.debug(message);
  });
}
