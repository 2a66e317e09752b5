import type { Organization } from '../../orgs/tables.ts';
import { lockCurrentPeople } from '../../people/lock-current-people.ts';
import type { Person } from '../../people/tables.ts';
import { type Ledgers, lockLedgers } from '../../plans/ledger-store.ts';
import { Plans } from '../../plans/tables.ts';
import type { Transaction } from '../../platform/app.ts';

/**
 * Locks the people and their plans. Plans are locked first, as everywhere else, to avoid deadlock. Locking the people
 * then stops anyone from enrolling as them, and the plans are read again to include any that began in between.
 */
export async function lockPeople(
  tx: Transaction,
  org: Organization,
  ids: string[],
): Promise<{ people: Person[]; ledgers: Ledgers }> {
  const lockPlans = async (): Promise<Ledgers> => {
    const plans = await tx.db.find(
      Plans,
      { orgId: org.id, $or: [{ personId: ids }, { softCreditPersonId: ids }] },
      { fields: ['id'] },
    );
    const locked = await lockLedgers(
      tx,
      org.id,
      plans.map(({ id }) => id),
      'all',
    );
    // Plans that only name these people for a soft credit are locked too, or a payment on one could deadlock with a
    // merge. Those plans are not returned.
    return new Map([...locked].filter(([, { plan }]) => ids.includes(plan.personId)));
  };
  await lockPlans();
  const people = await lockCurrentPeople(tx, org.id, ids, 'update');
  return { people, ledgers: await lockPlans() };
}
