import { createHmac } from 'node:crypto';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { LOOPBACK_HOST } from '../stripe/courier.ts';
import type { Books } from './store.ts';
import { newId, onTheWire, type Rows } from './rows.ts';

const BATCH_SIZE = 250;

export interface Delivery {
  body: string;
  /** The `Webhook-Signature` header. */
  signature: string;
  events: Rows['events'][];
}

/** The undelivered events in batches, newest first, because a receiver may count on no order. */
export function waitingDeliveries(books: Books, creditorId: string): Delivery[] {
  const { webhookSecret } = books.mustGet('creditors', creditorId);
  const waiting = books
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

export function markDelivered(books: Books, delivery: Delivery): Delivery {
  for (const event of delivery.events) books.put('events', { ...event, isDelivered: true });
  return delivery;
}

export async function postDeliveries(books: Books, creditorId: string, url: string): Promise<void> {
  if (!LOOPBACK_HOST.test(new URL(url).hostname))
    throw new Error('The sandbox delivers webhooks to loopback only.');
  for (const delivery of waitingDeliveries(books, creditorId)) {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Webhook-Signature': delivery.signature },
      body: delivery.body,
      redirect: 'manual',
      signal: AbortSignal.timeout(10 * SECOND_MS),
    });
    await response.arrayBuffer();
    if (response.ok) markDelivered(books, delivery);
  }
}
