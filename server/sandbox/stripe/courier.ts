import { SECOND_MS } from '../../platform/clock.ts';
import type { Store } from './store.ts';
import { type Webhook, webhookOf } from './webhooks.ts';

const TIMEOUT_MS = 10 * SECOND_MS;
export const LOOPBACK_HOST = /^(localhost|\[::1\]|127(\.\d+){3})$/;

/** Posts webhooks, oldest first. */
export interface Courier {
  deliver(accountId: string, url: string): Promise<void>;
  close(): void;
}

export function createCourier(store: Store): Courier {
  /** A round waits for the one before it, so that a timer cannot post an event twice. */
  const lastRounds = new Map<string, Promise<void>>();
  let isClosed = false;

  async function postAll(accountId: string, url: URL): Promise<void> {
    for (const event of store.undeliveredEvents(accountId)) {
      const response = await post(url, webhookOf(store, event)).catch(() => null);
      // Where nobody answers, the rest would only wait for their own time-outs.
      if (!response || isClosed) return;
      if (response.ok) store.remove('events', event.id);
    }
  }

  return {
    deliver: async (accountId, address) => {
      const url = new URL(address);
      if (!LOOPBACK_HOST.test(url.hostname))
        throw new Error('The sandbox delivers webhooks to loopback only.');
      const start = (): Promise<void> => (isClosed ? Promise.resolve() : postAll(accountId, url));
      const round = lastRounds.get(accountId)?.then(start, start) ?? start();
      lastRounds.set(accountId, round);
      await round;
    },
    close: () => {
      isClosed = true;
    },
  };
}

async function post(url: URL, webhook: Webhook): Promise<Response> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json; charset=utf-8', 'Stripe-Signature': webhook.sign() },
    body: webhook.body,
    // Stripe counts a redirect as a failure, and following one could leave this machine.
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.arrayBuffer();
  return response;
}
