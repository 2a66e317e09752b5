import type { PeopleChanged, PlansSwitch } from '../../shared/people/person-schemas.ts';
import { recordAudit } from '../orgs/audit/audit-log.ts';
import type { Caller } from '../orgs/org.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { lockCurrentPeople } from './lock-current-people.ts';
import { People } from './tables.ts';

/** Only a checkout reads `paymentPlanEnabled`, so turning it off does not affect plans that have started. */
export function setPlansEnabled(
  app: App,
  { org, actor }: Caller,
  { personIds, enabled }: PlansSwitch,
): Promise<PeopleChanged> {
  return inTransaction(app, async (tx) => {
    const people = await lockCurrentPeople(tx, org.id, personIds, 'no key update');
    const ids = people.filter((person) => person.paymentPlanEnabled !== enabled).map(({ id }) => id);
    await tx.db.nativeUpdate(
      People,
      { orgId: org.id, id: { $in: ids } },
      { paymentPlanEnabled: enabled, updatedAt: tx.clock.now() },
    );
    const action = enabled ? 'person.plans_enabled' : 'person.plans_disabled';
    await recordAudit(
      tx,
      ids.map((subjectId) => ({ orgId: org.id, actor, action, subjectId })),
    );
    return { changed: ids.length };
  });
}
