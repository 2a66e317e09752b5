import type { Frequency } from '../../shared/frequency.ts';
import type { TemplateSettings } from '../../shared/schemas/template.ts';
import type { Purpose } from '../../shared/schemas/values.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const Templates = defineTable('payment_plan_templates', {
  id: column.uuid,
  orgId: column.uuid,
  formId: nullable(column.uuid),
  formFieldId: nullable(column.uuid),
  name: column.text,
  description: nullable(column.text),
  purpose: column.oneOf<Purpose>(),
  totalAmountCents: column.cents,
  currency: column.currency,
  allowPayInFull: column.boolean,
  allowPaymentPlan: column.boolean,
  downPaymentRequired: column.boolean,
  downPaymentAmountCents: nullable(column.cents),
  installmentCount: column.integer,
  frequency: column.oneOf<Frequency>(),
  startTiming: column.oneOf<TemplateSettings['startTiming']>(),
  startDate: nullable(column.date),
  fundId: nullable(column.uuid),
  categoryId: nullable(column.uuid),
  campaignId: nullable(column.uuid),
  allowCard: column.boolean,
  allowAch: column.boolean,
  autoCharge: column.boolean,
  reminderDaysBefore: column.integer,
  retryFailedPayments: column.boolean,
  maxRetryAttempts: column.integer,
  authorizationText: nullable(column.text),
  isActive: column.boolean,
  version: column.integer,
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Template = RowOf<typeof Templates>;
