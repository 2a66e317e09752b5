import type { MembersToRemove } from '../../../shared/people/group-schemas.ts';
import type { PeopleChanged } from '../../../shared/people/person-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { lockCurrentPeople } from '../lock-current-people.ts';
import { lockGroup } from './lock-group.ts';

export function removeMembers(
  app: App,
  { org, actor }: Caller,
  { groupId, personIds }: MembersToRemove,
): Promise<PeopleChanged> {
  return inTransaction(app, async (tx) => {
    const { name } = await lockGroup(tx, org.id, groupId, 'key share');
    await lockCurrentPeople(tx, org.id, personIds, 'no key update');
    const removed = await query<{ personId: string }>(
      tx.db,
      sql`delete from person_group_members
          where org_id = ${org.id} and group_id = ${groupId} and person_id = any (${personIds}) returning person_id`,
    );
    const details = { name, personIds: removed.map(({ personId }) => personId) };
    if (removed.length > 0)
      await recordAudit(tx, [
        { orgId: org.id, actor, action: 'group.members_removed', subjectId: groupId, details },
      ]);
    return { changed: removed.length };
  });
}
