import type { App } from '../../platform/app.ts';
import { after, HOUR_MS, MINUTE_MS, SECOND_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { signedHeaders } from './endpoint-secrets.ts';
import { postWebhook, type Reply } from './post-webhook.ts';
import { publicLookup } from './public-lookup.ts';
import { Deliveries, type Delivery, type Endpoint } from './tables.ts';
import { urlProblem } from './url-rule.ts';

const AT_ONCE = 5;
const TIMEOUT_MS = 10 * SECOND_MS;
const LEASE_MS = MINUTE_MS;
const WAITS_MS = [
  30 * SECOND_MS,
  5 * MINUTE_MS,
  30 * MINUTE_MS,
  2 * HOUR_MS,
  5 * HOUR_MS,
  10 * HOUR_MS,
  10 * HOUR_MS,
];

/** Sends an endpoint's next few deliveries. No database connection is held while it waits for the replies. */
export async function sendBatch(app: App, endpoint: Endpoint): Promise<void> {
  const now = app.clock.now();
  const claimed = await query<Delivery>(
    app.db,
    sql`update webhook_deliveries set try_count = try_count + 1, last_tried_at = ${now}, next_try_at = ${after(now, LEASE_MS)}
        where id = any (array(
          select id from webhook_deliveries where endpoint_id = ${endpoint.id} and status = 'waiting' and next_try_at <= ${now}
          order by next_try_at, event_id limit ${AT_ONCE} for update skip locked
        )) returning *`,
  );
  if (claimed.length === 0) return;
  const outcomes = await Promise.all(
    claimed.map(async (each) => outcomeOf(each, await send(app, endpoint, each), app.clock.now())),
  );
  await updateRows(app.db, Deliveries, outcomes);
  const isWorking = outcomes.some(({ status }) => status === 'delivered');
  await query(
    app.db,
    sql`update webhook_endpoints
        set last_tried_at = ${now}, failing_since = ${isWorking ? sql`null` : sql`coalesce(failing_since, ${now})`}
        where id = ${endpoint.id} and url = ${endpoint.url}`,
  );
}

async function send(app: App, endpoint: Endpoint, delivery: Delivery): Promise<Reply> {
  const { webhooksAllowPrivate } = app.config;
  const unsent = (lastError: string): Reply => ({ responseStatus: null, durationMs: null, lastError });
  // Check the URL again, because the operator may have stopped allowing private URLs since the endpoint was saved.
  const problem = urlProblem(endpoint.url, webhooksAllowPrivate);
  if (problem) return unsent(problem);
  const headers = signedHeaders(app, endpoint, delivery);
  if (!headers) return unsent('The signing secret cannot be read. Replace it.');
  const lookup = webhooksAllowPrivate ? undefined : publicLookup();
  return postWebhook({ url: endpoint.url, headers, body: delivery.payload, timeoutMs: TIMEOUT_MS, lookup });
}

function outcomeOf(
  { id, orgId, tryCount }: Delivery,
  reply: Reply,
  now: Date,
): Reply & Pick<Delivery, 'id' | 'orgId' | 'status' | 'nextTryAt'> {
  const tried = { id, orgId, ...reply, nextTryAt: null };
  if (reply.lastError === null) return { ...tried, status: 'delivered' };
  const waitMs = WAITS_MS[tryCount - 1];
  return waitMs
    ? { ...tried, status: 'waiting', nextTryAt: after(now, waitMs) }
    : { ...tried, status: 'failed' };
}
