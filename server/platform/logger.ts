import { destination, type Level, type Logger, pino } from 'pino';
import { messageOf } from './errors.ts';

export type { Logger };

/** JSON lines on standard error, which leaves standard output to the commands. */
export function createLogger(level: Level | 'silent'): Logger {
  // An error's other fields can hold a query's values or a provider's request, so only these are kept.
  const err = (error: unknown): object => ({
    type: error instanceof Error ? error.name : typeof error,
    message: messageOf(error),
  });
  return pino({ level, serializers: { err } }, destination({ dest: 2, sync: true }));
}
