import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

/**
 * Moves the merged person's statements to the person who is kept. If both have one for a year, only the kept person's
 * remains, and it shows as changed because their gifts include the merged person's.
 */
export async function mergeStatements(
  { db }: Transaction,
  orgId: string,
  { keepId, mergeId }: PersonMerge,
): Promise<void> {
  const theirs = sql`org_id = ${orgId} and person_id = ${mergeId}`;
  await query(
    db,
    sql`delete from statements where ${theirs} and starts_on in (select starts_on from statements where person_id = ${keepId})`,
  );
  await query(db, sql`update statements set person_id = ${keepId} where ${theirs}`);
}
