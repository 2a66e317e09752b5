import type { MembersAdded, MembersToAdd } from '../../../shared/people/group-schemas.ts';
import { type PastedPerson, readPastedPeople } from '../../../shared/people/pasted-people.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { addPeople } from '../add-people.ts';
import { lockCurrentPeople } from '../lock-current-people.ts';
import { lockGroup } from './lock-group.ts';

function peopleIn({ pasted, personIds }: MembersToAdd): PastedPerson[] {
  const read = readPastedPeople(pasted);
  if ('problem' in read) throw new AppError('invalid', read.problem, { pasted: read.problem });
  if (read.people.length + personIds.length === 0)
    refuseProblems({ pasted: 'Enter at least one e-mail address.' });
  return read.people;
}

/** Creates a person for each unknown e-mail address, because staff make a family eligible before it first registers. */
export function addMembers(app: App, caller: Caller, input: MembersToAdd): Promise<MembersAdded> {
  const { org, actor } = caller;
  const { groupId } = input;
  const pasted = peopleIn(input);
  return inTransaction(app, async (tx) => {
    const group = await lockGroup(tx, org.id, groupId, 'key share');
    const people = await addPeople(
      tx,
      caller,
      pasted.map(({ email, name }) => ({
        email,
        name: name ?? email,
        phone: null,
        paymentPlanEnabled: false,
      })),
    );
    const ids = [...input.personIds, ...people.map(({ id }) => id)];
    await lockCurrentPeople(tx, org.id, ids, 'no key update');

    const added = await query<{ personId: string }>(
      tx.db,
      sql`insert into person_group_members (org_id, group_id, person_id)
          select org_id, ${groupId}, id from people where org_id = ${org.id} and id = any (${ids})
          on conflict do nothing returning person_id`,
    );
    const details = { name: group.name, personIds: added.map(({ personId }) => personId) };
    if (added.length > 0)
      await recordAudit(tx, [
        { orgId: org.id, actor, action: 'group.members_added', subjectId: groupId, details },
      ]);
    return { added: added.length, created: people.filter(({ isNew }) => isNew).length };
  });
}
