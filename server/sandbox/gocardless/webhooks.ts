import { createHmac } from 'node:crypto';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { LOOPBACK_HOST } from '../stripe/courier.ts';
import { newId, onTheWire, type Rows } from './rows.ts';
import type { Store } from './store.ts';

const BATCH_SIZE = 250;

export interface Delivery {
  body: string;
  /** The `Webhook-Signature` header. */
  signature: string;
  events: Rows['events'][];
}

/** The undelivered events in batches, newest first, because a receiver may count on no order. */
export function waitingDeliveries(store: Store, creditorId: string): Delivery[] {
  const { webhookSecret } = store.mustGet('creditors', creditorId);
  const waiting = store
    .all('events', creditorId)
    .filter(({ isDelivered }) => !isDelivered)
    .reverse();
  return splitIntoBatches(waiting, BATCH_SIZE).map((events) => {
    const body = JSON.stringify(
      { events: events.map(onTheWire), meta: { webhook_id: newId('WB') } },
      null,
      1,
    );
    return { body, events, signature: createHmac('sha256', webhookSecret).update(body).digest('hex') };
  });
}

export function markDelivered(store: Store, delivery: Delivery): Delivery {
  for (const event of delivery.events) store.put('events', { ...event, isDelivered: true });
  return delivery;
}

export async function postDeliveries(store: Store, creditorId: string, url: string): Promise<void> {
  if (!LOOPBACK_HOST.test(new URL(url).hostname))
    throw new Error('The sandbox delivers webhooks to loopback only.');
  for (const delivery of waitingDeliveries(store, creditorId)) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Webhook-Signature': delivery.signature },
      body: delivery.body,
      redirect: 'manual',
      signal: AbortSignal.timeout(10 * SECOND_MS),
    });
    await response.arrayBuffer();
    if (response.ok) markDelivered(store, delivery);
  }
}
