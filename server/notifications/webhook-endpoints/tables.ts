import type { EventType } from '../../../shared/notifications/events.ts';
import type { DeliveryRow } from '../../../shared/notifications/webhook-endpoint-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Endpoints = defineTable('webhook_endpoints', {
  id: column.uuid,
  orgId: column.uuid,
  url: column.text,
  eventTypes: column.json<EventType[]>(),
  isEnabled: column.boolean,
  secretEncrypted: column.text,
  previousSecretEncrypted: nullable(column.text),
  rotatedAt: nullable(column.instant),
  lastTriedAt: nullable(column.instant),
  /** When the endpoint first failed after it last accepted a delivery. */
  failingSince: nullable(column.instant),
  createdAt: column.instant,
  removedAt: nullable(column.instant),
});
export type Endpoint = RowOf<typeof Endpoints>;

export const Deliveries = defineTable('webhook_deliveries', {
  id: column.uuid,
  orgId: column.uuid,
  endpointId: column.uuid,
  eventId: column.uuid,
  eventType: column.oneOf<DeliveryRow['eventType']>(),
  payload: column.text,
  status: column.oneOf<DeliveryRow['status']>(),
  tryCount: column.integer,
  /**
   * Set while the delivery is waiting. It also acts as a lease: a sender moves it forward, and no other sender takes
   * the delivery before that time.
   */
  nextTryAt: nullable(column.instant),
  lastTriedAt: nullable(column.instant),
  responseStatus: nullable(column.integer),
  durationMs: nullable(column.integer),
  lastError: nullable(column.text),
  createdAt: column.instant,
});
export type Delivery = RowOf<typeof Deliveries>;
