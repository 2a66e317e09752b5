import type { PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const PlanChanges = defineTable('plan_changes', {
  id: column.uuid,
  orgId: column.uuid,
  paymentPlanId: column.uuid,
  requestKey: nullable(column.uuid),
  change: column.json<PlanChange | { type: 'create' }>(),
  note: nullable(column.text),
  status: column.oneOf<'applied' | 'proposed' | 'withdrawn'>(),
  /**
   * A digest of the plan before the change. A proposal is valid only while the plan still has this digest. For a new
   * plan, this is a digest of the request.
   */
  basis: column.text,
  decidedOn: column.date,
  createdAt: column.instant,
});
export type StoredChange = RowOf<typeof PlanChanges>;
