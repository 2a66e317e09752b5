import { sql, type Sql } from '../../platform/database/sql.ts';

/** One claim of an organization is made, filed or withdrawn at a time. An erasure takes the same lock. */
export function claimLock(orgId: string): Sql {
  return sql`select pg_advisory_xact_lock(hashtextextended(${`gift aid ${orgId}`}, 0))`;
}
