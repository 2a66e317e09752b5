import { useEffect, useEffectEvent } from 'react';
import { LIVE_PATH, LIVE_REFUSALS } from '../../shared/notifications/events.ts';
import { pacedRefresh, type Refreshing } from './paced-refresh.ts';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 60_000;

interface LiveEvents extends Refreshing {
  /** With neither, nothing is listened to. */
  orgId?: string;
  portalToken?: string;
}

/** Refreshes when something has happened, or may have while the connection was down. A hidden tab waits. */
export function useLiveEvents({ orgId, portalToken, ...page }: LiveEvents): void {
  const refresh = useEffectEvent(page.refresh);
  const isBusy = useEffectEvent(page.isBusy);

  useEffect(() => {
    if (!orgId && !portalToken) return;
    const paced = pacedRefresh({ refresh: () => refresh(), isBusy: () => document.hidden || isBusy() });
    let socket: WebSocket;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let waitMs = FIRST_WAIT_MS;

    function connect(isAfterGap: boolean): void {
      socket = new WebSocket(location.origin.replace(/^http/, 'ws') + LIVE_PATH);
      socket.onopen = () => socket.send(JSON.stringify({ type: 'subscribe', orgId, portalToken }));
      socket.onmessage = ({ data }: MessageEvent<string>) => {
        waitMs = FIRST_WAIT_MS;
        if (isAfterGap || (JSON.parse(data) as { type: string }).type !== 'ready') paced.ask();
      };
      socket.onclose = ({ code }) => {
        if (code >= LIVE_REFUSALS.invalid) waitMs = LONGEST_WAIT_MS;
        // Spread out, so that a restarted server does not meet every page at once.
        timer = setTimeout(() => connect(true), waitMs * (0.5 + Math.random()));
        waitMs = Math.min(waitMs * 2, LONGEST_WAIT_MS);
      };
    }
    connect(false);
    return () => {
      paced.stop();
      clearTimeout(timer);
      socket.onclose = null;
      socket.close();
    };
  }, [orgId, portalToken]);
}
