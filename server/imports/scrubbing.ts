import type { Erasure } from '../people/scrubbing.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

/** An uploaded file cannot be searched for the person, so every one that still waits goes. */
export function scrubImports({ orgId }: Erasure): Sql {
  return sql`delete from imports where org_id = ${orgId} and status = 'draft'`;
}
