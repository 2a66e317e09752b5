import type { WebhookRow } from '../../shared/schemas/attention.ts';
import type { GatewayEvent } from '../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const WebhookEvents = defineTable('webhook_events', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewayEventId: column.text,
  type: column.text,
  subject: nullable(column.json<NonNullable<GatewayEvent['subject']>>()),
  /** Exactly as it was signed. Null for an event that is of no concern to us, which may be about other people. */
  payload: nullable(column.bytes),
  payloadHash: column.text,
  status: column.oneOf<WebhookRow['status']>(),
  tryCount: column.integer,
  /** Set while it waits. It is also the lease: no one else takes it before then. */
  nextTryAt: nullable(column.instant),
  lastError: nullable(column.text),
  receivedAt: column.instant,
  processedAt: nullable(column.instant),
});
export type WebhookEvent = RowOf<typeof WebhookEvents>;
