import type { Erasure } from '../../people/scrubbing.ts';
import { type Sql, sql } from '../../platform/database/sql.ts';

export function scrubDismissals({ theirs }: Erasure): Sql {
  return sql`delete from suggestion_dismissals where ${theirs}`;
}
