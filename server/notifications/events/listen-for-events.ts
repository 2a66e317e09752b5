import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { PublishedEvent } from '../../../shared/notifications/events.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { CHANNEL } from './notifications.ts';

const RECONNECT_MS = SECOND_MS;
/** How often the connection is tested with a query, because a dead connection looks the same as one with no events. */
const PROBE_MS = 20 * SECOND_MS;

interface Hearing {
  onEvents: (events: PublishedEvent[]) => void;
  /** Called after reconnecting. Any events that were published while the connection was down have been missed. */
  onGap: () => void;
}

export interface Listener {
  /** Resolves when the first try to listen has succeeded or failed. */
  started: Promise<void>;
  stop(): Promise<void>;
}

/** Listens for the events of every process on a dedicated database connection, and reconnects after an outage. */
export function listenForEvents({ pool, log }: App, { onEvents, onGap }: Hearing): Listener {
  const stopper = new AbortController();
  const hasStopped = (): boolean => stopper.signal.aborted;
  let markStarted = (): void => undefined;
  const started = new Promise<void>((resolve) => (markStarted = resolve));

  async function listen(isAfterGap: boolean): Promise<void> {
    const client = new pg.Client({ ...pool.options, query_timeout: PROBE_MS });
    const line = new AbortController();
    const hangUp = (): void => line.abort();
    stopper.signal.addEventListener('abort', hangUp, { signal: line.signal });
    client.on('error', hangUp).on('notification', ({ payload = '[]' }) => {
      try {
        onEvents(JSON.parse(payload) as PublishedEvent[]);
      } catch (err) {
        log.error({ err }, 'Live events could not be passed on');
      }
    });
    try {
      await client.connect();
      await client.query(`listen ${CHANNEL}`);
      markStarted();
      if (isAfterGap) onGap();
      for (;;) {
        await sleep(PROBE_MS, null, { signal: line.signal });
        await client.query('select');
      }
    } catch (err) {
      if (!hasStopped()) log.debug({ err }, 'Not listening for live events');
    } finally {
      markStarted();
      hangUp();
      // Not awaited, because closing a dead connection never finishes.
      void client.end().catch(() => undefined);
    }
  }

  async function keepListening(): Promise<void> {
    for (let isAfterGap = false; !hasStopped(); isAfterGap = true) {
      await listen(isAfterGap);
      await sleep(RECONNECT_MS, null, { signal: stopper.signal }).catch(() => undefined);
    }
  }
  const listening = keepListening();
  return {
    started,
    stop: () => {
      stopper.abort();
      return listening;
    },
  };
}
