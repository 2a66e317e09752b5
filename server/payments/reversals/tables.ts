import type { DisputeFacts } from '../../gateways/gateway.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Refunds = defineTable('refunds', {
  id: column.uuid,
  orgId: column.uuid,
  /** The contribution that is refunded. */
  paymentId: column.uuid,
  requestKey: nullable(column.uuid),
  idempotencyKey: nullable(column.text),
  gatewayRefundId: nullable(column.text),
  amountCents: column.cents,
  treatment: column.oneOf<'forgiven' | 'owed'>(),
  reason: nullable(column.text),
  requestedBy: nullable(column.uuid),
  requestedByKey: nullable(column.uuid),
  status: column.oneOf<'processing' | 'unknown' | 'succeeded' | 'failed'>(),
  /** Set while the refund has no verdict. It is also the lease: no other process checks the refund before this time. */
  nextCheckAt: nullable(column.instant),
  checkCount: column.integer,
  detail: nullable(column.text),
  contributionId: nullable(column.uuid),
  reinstatementId: nullable(column.uuid),
  createdAt: column.instant,
});
export type Refund = RowOf<typeof Refunds>;

export const Disputes = defineTable('disputes', {
  id: column.uuid,
  orgId: column.uuid,
  paymentId: column.uuid,
  gatewayDisputeId: column.text,
  amountCents: column.cents,
  status: column.oneOf<DisputeFacts['status']>(),
  reason: column.text,
  isLateReturn: column.boolean,
  respondBy: nullable(column.instant),
  reversalId: nullable(column.uuid),
  reinstatementId: nullable(column.uuid),
  createdAt: column.instant,
});
export type Dispute = RowOf<typeof Disputes>;
