import { pruneBatchOf } from '../platform/database/prune-batch.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

export function pruneDrafts(before: Date): Sql {
  return sql`delete from imports
    where ${pruneBatchOf(sql`imports where status = 'draft' and created_at < ${before}`)}`;
}
