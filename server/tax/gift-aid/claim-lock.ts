import { sql, type Sql } from '../../platform/database/sql.ts';

/**
 * The lock that lets an organization create, file or withdraw only one claim at a time. Erasing a person takes the same
 * lock.
 */
export function claimLock(orgId: string): Sql {
  return sql`select pg_advisory_xact_lock(hashtextextended(${`gift aid ${orgId}`}, 0))`;
}
