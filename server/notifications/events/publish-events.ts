import type { PublishedEvent } from '../../../shared/notifications/events.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { newId } from '../../platform/ids.ts';
import { addingJob } from '../../platform/queue.ts';
import { CHANNEL, packNotifications } from './notifications.ts';

export type NewEvent = Pick<PublishedEvent, 'orgId' | 'type' | 'data'>;

/**
 * Notifies live listeners and queues webhook deliveries, in one statement however many events there are. Nothing goes
 * out unless the caller commits, and no row is written for an organization without a webhook endpoint. The job has no
 * key, because adding a keyed job takes a lock that concurrent payments would have to wait for.
 */
export async function publishEvents(tx: Transaction, drafts: NewEvent[]): Promise<void> {
  if (drafts.length === 0) return;
  const now = tx.clock.now();
  const events = drafts.map(({ orgId, type, data }): PublishedEvent => ({
    id: newId(),
    type,
    timestamp: now.toISOString(),
    orgId,
    data,
  }));
  const notifications = packNotifications(events);
  await query(
    tx.db,
    sql`with packs as (select unnest(${notifications}::text[]) as pack), queued as (
          insert into webhook_deliveries (org_id, endpoint_id, event_id, event_type, payload, next_try_at, created_at)
          select e.org_id, e.id, (event ->> 'id')::uuid, event ->> 'type', event::text, ${now}::timestamptz, ${now}::timestamptz
          from webhook_endpoints e, packs, json_array_elements(pack::json) event
          where e.org_id = any (${[...new Set(events.map(({ orgId }) => orgId))]}) and e.is_enabled
            and e.org_id::text = event ->> 'orgId' and jsonb_exists(e.event_types, event ->> 'type')
          returning id
        )
        select (select count(pg_notify(${CHANNEL}, pack)) from packs) as notified,
               case when exists (select from queued) then (${addingJob('send_webhooks')}).id end as job`,
  );
}
