import type { AttentionKind } from '../../../shared/notifications/attention.ts';
import { column, defineTable, nullable } from '../../platform/database/table.ts';

export const AttentionItems = defineTable('attention_items', {
  id: column.uuid,
  orgId: column.uuid,
  kind: column.oneOf<AttentionKind>(),
  subject: column.text,
  paymentPlanId: nullable(column.uuid),
  formSubmissionId: nullable(column.uuid),
  amountCents: nullable(column.integer),
  currency: nullable(column.currency),
  detail: nullable(column.text),
  raisedAt: column.instant,
  assigneeId: nullable(column.uuid),
  dueAt: column.instant,
  alertedAt: nullable(column.instant),
  dismissedAt: nullable(column.instant),
  clearedAt: nullable(column.instant),
});
