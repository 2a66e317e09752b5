import type { PersonUpdate } from '../../shared/people/person-schemas.ts';
import type { Transaction } from '../platform/app.ts';
import { updateRows } from '../platform/database/write-rows.ts';
import { type Person, People } from './tables.ts';

/** Returns the updated person. The caller must have locked the person. */
export async function changeContactDetails(
  tx: Transaction,
  before: Person,
  update: PersonUpdate,
): Promise<Person> {
  const person = { ...before, ...update, updatedAt: tx.clock.now() };
  await updateRows(tx.db, People, [person]);
  return person;
}

/** Deletes the row of a person who was merged away, so that the person who was kept can take that e-mail address. */
export async function dropAlias({ db }: Transaction, { orgId, id }: Person): Promise<void> {
  await db.nativeDelete(People, { orgId, id });
}
