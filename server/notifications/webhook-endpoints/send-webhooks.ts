import { setTimeout as sleep } from 'node:timers/promises';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { sendBatch } from './send-batch.ts';
import type { Endpoint } from './tables.ts';

const ENDPOINTS_AT_ONCE = 50;
const LOOK_AGAIN_MS = 500;

/** Returns the enabled endpoints that have a delivery due, least recently tried first. */
export function findDueEndpoints(
  { db, clock }: App,
  most: number,
  except: string[] = [],
): Promise<Endpoint[]> {
  return query(
    db,
    sql`select * from webhook_endpoints e where is_enabled and id <> all (${except}) and exists (
          select from webhook_deliveries where endpoint_id = e.id and status = 'waiting' and next_try_at <= ${clock.now()}
        ) order by last_tried_at nulls first limit ${most}`,
  );
}

/**
 * Sends every delivery that is due. Endpoints are sent to concurrently, so a slow one does not delay the others, and
 * the whole run takes only one of a worker's job slots.
 */
export async function sendWebhooks(app: App): Promise<void> {
  const sending = new Map<string, Promise<void>>();
  const broken: string[] = [];
  const start = (endpoint: Endpoint): Promise<void> =>
    sendBatch(app, endpoint)
      .catch((err: unknown) => {
        broken.push(endpoint.id);
        app.log.error({ err, endpointId: endpoint.id }, 'Webhooks could not be sent');
      })
      .finally(() => sending.delete(endpoint.id));
  try {
    while (!app.stopping.aborted && !(await holdReason(app))) {
      const busy = [...sending.keys()];
      const due = await findDueEndpoints(app, ENDPOINTS_AT_ONCE - busy.length, [...busy, ...broken]);
      if (busy.length + due.length === 0) return;
      for (const endpoint of due) sending.set(endpoint.id, start(endpoint));
      if (sending.size > 0) await Promise.race([...sending.values(), sleep(LOOK_AGAIN_MS)]);
    }
  } finally {
    await Promise.all(sending.values());
  }
}
