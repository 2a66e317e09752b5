import type { PersonUpdate } from '../../../shared/people/person-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { People } from '../../people/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { copyDetailsToPlans, lockPeople } from './person.ts';
import { retireAddress } from './retire-address.ts';

/** Submissions keep what was typed on the day. Mail about the person's plans goes to the new address. */
export function updatePerson(app: App, { org, actor }: Caller, update: PersonUpdate): Promise<void> {
  return inTransaction(app, async (tx) => {
    const { people, ledgers } = await lockPeople(tx, org, [update.id]);
    const holder = await tx.db.findOne(People, {
      orgId: org.id,
      email: update.email,
      id: { $ne: update.id },
    });
    if (holder?.mergedIntoId === update.id)
      await tx.db.nativeDelete(People, { orgId: org.id, id: holder.id });
    else if (holder)
      refuseProblems({
        email: `${holder.name} has this address. If they are the same person, merge them instead.`,
      });

    for (const before of people) {
      const person = { ...before, ...update, updatedAt: tx.clock.now() };
      await updateRows(tx.db, People, [person]);
      await copyDetailsToPlans(tx, person);
      await query(
        tx.db,
        sql`update emails set recipient = ${person.email}
            where org_id = ${org.id} and status in ('queued', 'failed') and recipient = ${before.email}
              and message ->> 'payerName' is not null and kind <> 'plan_failed_notice'`,
      );
      if (person.email !== before.email)
        await retireAddress(
          tx,
          { org, actor },
          { before, newAddress: person.email, planIds: [...ledgers.keys()] },
        );
      const fields = (['name', 'email', 'phone'] as const).filter((field) => before[field] !== person[field]);
      await recordAudit(tx, [
        { orgId: org.id, actor, action: 'person.edited', subjectId: person.id, details: { fields } },
      ]);
    }
  });
}
