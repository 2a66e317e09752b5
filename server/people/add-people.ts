import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import type { Transaction } from '../platform/app.ts';
import { insertRows } from '../platform/database/write-rows.ts';
import { newId } from '../platform/ids.ts';
import { People, type Person } from './tables.ts';

type Newcomer = Pick<Person, 'name' | 'email' | 'phone' | 'paymentPlanEnabled'>;

/** Stores those whose address no one has yet, and returns their ids. Anyone else is left as they are. */
export async function addPeople(
  tx: Transaction,
  { org, actor }: Caller,
  newcomers: Newcomer[],
): Promise<string[]> {
  const now = tx.clock.now();
  const rows = newcomers
    // In one order, so that two lists with addresses in common cannot deadlock.
    .toSorted((one, other) => (one.email < other.email ? -1 : 1))
    .map((each) => ({
      ...each,
      id: newId(),
      orgId: org.id,
      mergedIntoId: null,
      receiptPolicy: null,
      erasedAt: null,
      createdAt: now,
      updatedAt: now,
    }));
  await insertRows(tx.db, People, rows, { skipConflicts: true });
  const stored = await tx.db.find(People, { orgId: org.id, id: { $in: rows.map(({ id }) => id) } });
  await recordAudit(
    tx,
    stored.map(({ id, paymentPlanEnabled }) => ({
      orgId: org.id,
      actor,
      action: 'person.created',
      subjectId: id,
      details: { paymentPlanEnabled },
    })),
  );
  return stored.map(({ id }) => id);
}
