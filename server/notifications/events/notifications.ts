import type { PublishedEvent } from '../../../shared/notifications/events.ts';

export const CHANNEL = 'pledgeline_events';

/**
 * PostgreSQL refuses a notification of 8,000 bytes or more, and that error would roll back the payment that the event
 * reports.
 */
const MOST_BYTES = 7900;

/** JSON arrays of the events, in order, each small enough for one notification. */
export function packNotifications(events: PublishedEvent[]): string[] {
  const packs: string[][] = [];
  let bytes = Infinity;
  for (const event of events) {
    const text = JSON.stringify(event);
    const size = Buffer.byteLength(text) + 1;
    if (bytes + size > MOST_BYTES) {
      packs.push([]);
      bytes = 0;
    }
    packs.at(-1)?.push(text);
    bytes += size;
  }
  return packs.map((pack) => `[${pack.join(',')}]`);
}
