import type { App, Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { People, type Person } from './tables.ts';

/** Anyone can type any address into a form, so a person who has a name already is left exactly as they are. */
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
    paymentPlanEnabled: false,
    receiptPolicy: null,
    erasedAt: null,
    createdAt: now,
    updatedAt: now,
  };
  await insertRows(tx.db, People, [person], { skipConflicts: true });
  const found = await findPerson(tx, orgId, person.email);
  if (!found) throw new Error('A person was stored and then not found.');
  if (found.name !== person.email) return found;

  // Staff pasted this address without a name. It takes the first one given, as it would have without them.
  const named = { name, phone: found.phone ?? phone, updatedAt: now };
  await tx.db.nativeUpdate(People, { orgId, id: found.id, name: found.name }, named);
  return { ...found, ...named };
}

/** The address of someone who has been merged leads to the person who was kept. */
export async function findPerson({ db }: App, orgId: string, email: string): Promise<Person | null> {
  const found = await db.findOne(People, { orgId, email });
  return found?.mergedIntoId ? db.findOne(People, { orgId, id: found.mergedIntoId }) : found;
}
