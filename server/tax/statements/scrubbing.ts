import type { Erasure } from '../../people/scrubbing.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';

export function scrubStatements({ theirs }: Erasure): Sql {
  return sql`delete from statements where ${theirs}`;
}
