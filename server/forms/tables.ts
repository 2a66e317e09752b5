import type { Block } from '../../shared/forms/form-schemas.ts';
import type { FormStatus } from '../../shared/plans/statuses.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const Forms = defineTable('forms', {
  id: column.uuid,
  orgId: column.uuid,
  slug: column.text,
  title: column.text,
  description: nullable(column.text),
  confirmationMessage: nullable(column.text),
  askForPhone: column.boolean,
  blocks: column.json<Block[]>(),
  status: column.oneOf<FormStatus>(),
  version: column.integer,
  createdAt: column.instant,
  updatedAt: column.instant,
});
export type Form = RowOf<typeof Forms>;
