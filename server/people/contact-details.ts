import type { PersonUpdate } from '../../shared/people/person-schemas.ts';
import type { Transaction } from '../platform/app.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { type Person, People } from './tables.ts';

/** The caller has locked the person. Returns them as they are afterwards. */
export async function changeContactDetails(
  tx: Transaction,
  before: Person,
  update: PersonUpdate,
): Promise<Person> {
  const person = { ...before, ...update, updatedAt: tx.clock.now() };
  await updateRows(tx.db, People, [person]);
  return person;
}

/** Deletes the row that a merge left behind, so that the person who was kept can take its address. */
export async function dropAlias({ db }: Transaction, { orgId, id }: Person): Promise<void> {
  await db.nativeDelete(People, { orgId, id });
}
