import type { PersonUpdate } from '../../../shared/people/person-schemas.ts';
import { redirectWaitingMail } from '../../notifications/mail/waiting-mail.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { dropAlias, changeContactDetails } from '../../people/contact-details.ts';
import { People } from '../../people/tables.ts';
import { copyDetailsToPlans } from '../../plans/payer-details.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { refuseProblems } from '../../platform/errors.ts';
import { lockPeople } from './person.ts';
import { retireEmail } from './retire-email.ts';

/**
 * Past form submissions keep the details that were typed into them. Mail about the person's plans goes to the new
 * e-mail address.
 */
export function updatePerson(app: App, { org, actor }: Caller, update: PersonUpdate): Promise<void> {
  return inTransaction(app, async (tx) => {
    const { people, ledgers } = await lockPeople(tx, org, [update.id]);
    const holder = await tx.db.findOne(People, {
      orgId: org.id,
      email: update.email,
      id: { $ne: update.id },
    });
    if (holder?.mergedIntoId === update.id) await dropAlias(tx, holder);
    else if (holder)
      refuseProblems({
        email: `${holder.name} has this address. If they are the same person, merge them instead.`,
      });

    for (const before of people) {
      const person = await changeContactDetails(tx, before, update);
      await copyDetailsToPlans(tx, person);
      await redirectWaitingMail(tx, org.id, before.email, person.email);
      if (person.email !== before.email)
        await retireEmail(
          tx,
          { org, actor },
          { before, newEmail: person.email, planIds: [...ledgers.keys()] },
        );
      const fields = (['name', 'email', 'phone'] as const).filter((field) => before[field] !== person[field]);
      await recordAudit(tx, [
        { orgId: org.id, actor, action: 'person.edited', subjectId: person.id, details: { fields } },
      ]);
    }
  });
}
