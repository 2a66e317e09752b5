import type { WebhookRow } from '../../../shared/notifications/attention-schemas.ts';
import type { GatewayEvent } from '../../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const WebhookEvents = defineTable('webhook_events', {
  id: column.uuid,
  orgId: column.uuid,
  gatewayAccountId: column.uuid,
  gatewayEventId: column.text,
  type: column.text,
  subject: nullable(column.json<NonNullable<GatewayEvent['subject']>>()),
  /**
   * The payload exactly as it was signed. Null if it may name an erased person, or if the event does not concern us and
   * so may be about other people.
   */
  payload: nullable(column.bytes),
  payloadHash: column.text,
  status: column.oneOf<WebhookRow['status']>(),
  tryCount: column.integer,
  /**
   * Set while the event waits to be processed. It is also the lease: no other process takes the event before this time.
   */
  nextTryAt: nullable(column.instant),
  lastError: nullable(column.text),
  receivedAt: column.instant,
  processedAt: nullable(column.instant),
});
export type WebhookEvent = RowOf<typeof WebhookEvents>;
