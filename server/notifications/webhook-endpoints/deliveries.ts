import { TEST_EVENT } from '../../../shared/notifications/events.ts';
import type { DeliveryFilter, DeliveryRow } from '../../../shared/notifications/webhook-endpoint-schemas.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { queryPage } from '../../platform/database/page.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { wake } from '../../platform/queue.ts';
import { auditEndpoint, getEndpoint } from './endpoints.ts';
import { Deliveries, type Delivery, type Endpoint } from './tables.ts';

export async function listDeliveries(
  app: App,
  caller: Caller,
  filter: DeliveryFilter,
): Promise<Page<DeliveryRow>> {
  const { id } = await getEndpoint(app, caller, filter.endpointId);
  const from = sql`webhook_deliveries where endpoint_id = ${id}`;
  return queryPage(
    app.db,
    { columns: sql`*`, from, orderBy: sql`created_at desc, event_id desc, id desc` },
    filter,
  );
}

export function sendTestEvent(app: App, caller: Caller, endpointId: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const endpoint = await getEndpoint(tx, caller, endpointId);
    const event = {
      id: newId(),
      type: TEST_EVENT,
      timestamp: tx.clock.now(),
      orgId: endpoint.orgId,
      data: { endpointId },
    };
    await queueDelivery(tx, endpoint, {
      eventId: event.id,
      eventType: TEST_EVENT,
      payload: JSON.stringify(event),
    });
    await auditEndpoint(tx, caller, 'endpoint.tested', endpoint);
  });
}

/** Queues the same event as a new delivery, so that the log still shows what happened to the original delivery. */
export function replayDelivery(app: App, caller: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const delivery = await tx.db.findOne(Deliveries, { orgId: caller.org.id, id });
    if (!delivery) throw new AppError('not_found', 'That delivery does not exist.');
    const endpoint = await getEndpoint(tx, caller, delivery.endpointId);
    await queueDelivery(tx, endpoint, delivery);
    await auditEndpoint(tx, caller, 'endpoint.delivery_replayed', endpoint);
  });
}

async function queueDelivery(
  tx: Transaction,
  endpoint: Endpoint,
  { eventId, eventType, payload }: Pick<Delivery, 'eventId' | 'eventType' | 'payload'>,
): Promise<void> {
  if (!endpoint.isEnabled)
    throw new AppError('conflict', 'This endpoint is switched off. Switch it on first.');
  const now = tx.clock.now();
  await query(
    tx.db,
    sql`insert into webhook_deliveries (id, org_id, endpoint_id, event_id, event_type, payload, next_try_at, created_at)
        values (${newId()}, ${endpoint.orgId}, ${endpoint.id}, ${eventId}, ${eventType}, ${payload}, ${now}, ${now})`,
  );
  await wake(tx, 'send_webhooks');
}
