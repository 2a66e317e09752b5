import type { PersonMerge } from '../../../shared/people/person-schemas.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

/** Where both had one for a year, that of the person who stays is kept, and now shows as changed. */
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
