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
  /** Exactly as it was signed. Null if it is about an erased person, or of no concern to us and so maybe about others. */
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
