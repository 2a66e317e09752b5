import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import type { Transaction } from '../platform/app.ts';
import { type Newcomer, type KnownPerson, findOrCreatePeople } from './find-or-create-people.ts';

/**
 * Finds or creates the people whom staff enter, and returns one person for each newcomer. New people get an audit
 * entry, and existing people are not changed.
 */
export async function addPeople(
  tx: Transaction,
  { org, actor }: Caller,
  newcomers: Required<Newcomer>[],
): Promise<KnownPerson[]> {
  const personOf = await findOrCreatePeople(tx, org.id, newcomers);
  const created = newcomers
    .filter((each) => personOf(each).isNew)
    .map((each) => ({
      subjectId: personOf(each).id,
      details: { paymentPlanEnabled: each.paymentPlanEnabled },
    }))
    .sort((one, other) => (one.subjectId < other.subjectId ? -1 : 1));
  await recordAudit(
    tx,
    created.map((entry) => ({ ...entry, orgId: org.id, actor, action: 'person.created' })),
  );
  return newcomers.map(personOf);
}
