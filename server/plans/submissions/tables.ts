import type { OrderLine } from '../../../shared/forms/order-schemas.ts';
import type { RecordedAnswer } from '../../../shared/plans/submission-schemas.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const Submissions = defineTable('form_submissions', {
  id: column.uuid,
  orgId: column.uuid,
  formId: column.uuid,
  personId: column.uuid,
  formTitle: column.text,
  payerName: column.text,
  payerEmail: column.text,
  payerPhone: nullable(column.text),
  answers: column.json<RecordedAnswer[]>(),
  paymentOption: nullable(column.oneOf<'full' | 'plan'>()),
  totalAmountCents: nullable(column.cents),
  orderLines: column.json<OrderLine[]>(),
  discountCents: column.cents,
  currency: nullable(column.currency),
  createdAt: column.instant,
});
export type Submission = RowOf<typeof Submissions>;
