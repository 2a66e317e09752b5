import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { People, type Person } from './tables.ts';

/** Anyone can type any address into a form, so a person who exists already is left exactly as they are. */
export async function findOrCreatePerson(
  tx: Transaction,
  orgId: string,
  { name, email, phone }: Pick<Person, 'name' | 'email' | 'phone'>,
): Promise<Person> {
  const now = tx.clock.now();
  const person = {
    id: newId(),
    orgId,
    name,
    email: email.toLowerCase(),
    phone,
    mergedIntoId: null,
    erasedAt: null,
    createdAt: now,
    updatedAt: now,
  };
  await insertRows(tx.db, People, [person], { skipConflicts: true });
  const found = await tx.db.findOneOrFail(People, { orgId, email: person.email });
  return found.mergedIntoId ? tx.db.findOneOrFail(People, { orgId, id: found.mergedIntoId }) : found;
}
