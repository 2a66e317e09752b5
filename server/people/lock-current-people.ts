import type { Transaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import type { Person } from './tables.ts';

/**
 * Locks the people so that they cannot be merged or erased, and throws if one already has been. It does not lock their
 * plans.
 */
export async function lockCurrentPeople(
  { db }: Transaction,
  orgId: string,
  ids: string[],
  mode: 'update' | 'no key update',
): Promise<Person[]> {
  const lock = mode === 'update' ? sql`for update` : sql`for no key update`;
  const people = await query<Person>(
    db,
    sql`select * from people where org_id = ${orgId} and id = any (${ids}) order by id ${lock}`,
  );
  if (people.length < new Set(ids).size) throw new AppError('not_found', 'That person does not exist.');
  if (people.some(({ erasedAt }) => erasedAt)) throw new AppError('conflict', 'This person has been erased.');
  if (people.some(({ mergedIntoId }) => mergedIntoId))
    throw new AppError('conflict', 'This person has been merged into another. Reload the page.');
  return people;
}
