import type { ImportChoices } from '../../shared/imports/import-schemas.ts';
import type { ImportKindName, ImportStatus } from '../../shared/imports/imports.ts';
import type { Actor } from '../orgs/audit/audit-log.ts';
import { column, defineTable, nullable, type RowOf } from '../platform/database/table.ts';

export const Imports = defineTable('imports', {
  id: column.uuid,
  orgId: column.uuid,
  kind: column.oneOf<ImportKindName>(),
  fileName: column.text,
  formatName: nullable(column.text),
  layoutDigest: nullable(column.text),
  choices: column.json<ImportChoices>(),
  /** Its plans start active. */
  activates: column.boolean,
  skipsErrors: column.boolean,
  status: column.oneOf<ImportStatus>(),
  staffUserId: nullable(column.uuid),
  actor: column.json<Actor>(),
  addedCount: column.integer,
  knownCount: column.integer,
  leftOutCount: column.integer,
  /** These two are the progress of the latest work. */
  doneCount: column.integer,
  toDoCount: column.integer,
  lastError: nullable(column.text),
  activatedAt: nullable(column.instant),
  createdAt: column.instant,
});
export type Import = RowOf<typeof Imports>;

export const ImportedRows = defineTable(
  'imported_rows',
  {
    orgId: column.uuid,
    key: column.text,
    importId: column.uuid,
    subjectId: column.uuid,
    gatewayPaymentId: nullable(column.text),
    awaitsActivation: column.boolean,
  },
  ['orgId', 'key'],
);
export type ImportedRow = RowOf<typeof ImportedRows>;
