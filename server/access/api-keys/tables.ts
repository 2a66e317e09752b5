import type { KeyPermission } from '../../../shared/access/permissions.ts';
import { column, defineTable, nullable, type RowOf } from '../../platform/database/table.ts';

export const ApiKeys = defineTable('api_keys', {
  id: column.uuid,
  orgId: column.uuid,
  name: column.text,
  /** Enough to tell keys apart, and far too little to guess the rest. */
  prefix: column.text,
  /** A key is 256 random bits, so a fast hash is enough. */
  digest: column.text,
  permissions: column.json<KeyPermission[]>(),
  createdBy: nullable(column.uuid),
  createdAt: column.instant,
  lastUsedAt: nullable(column.instant),
  revokedAt: nullable(column.instant),
});
export type ApiKey = RowOf<typeof ApiKeys>;
