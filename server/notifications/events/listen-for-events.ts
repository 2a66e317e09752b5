import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { PublishedEvent } from '../../../shared/notifications/events.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { CHANNEL } from './notifications.ts';

const RECONNECT_MS = SECOND_MS;
/** A line that has gone dead is as quiet as one with no news. */
const PROBE_MS = 20 * SECOND_MS;

interface Hearing {
  onEvents: (events: PublishedEvent[]) => void;
  /** It is listening again, and whatever happened meanwhile was missed. */
  onGap: () => void;
}

export interface Listener {
  /** Settles once the first try to listen is over, however it went. */
  started: Promise<void>;
  stop(): Promise<void>;
}

/** Hears every process's events on a connection of its own, and keeps doing so through an outage. */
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
      // Not awaited: on a dead line the goodbye is never answered.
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
