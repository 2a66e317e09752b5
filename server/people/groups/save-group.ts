import type { GroupDraft } from '../../../shared/people/group-schemas.ts';
import { LIMITS } from '../../../shared/platform/limits.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { Groups } from '../tables.ts';
import { lockGroup } from './lock-group.ts';

export function saveGroup(
  app: App,
  { org, actor }: Caller,
  draft: GroupDraft,
): Promise<{ id: string; name: string }> {
  const { id = newId(), name } = draft;
  return inTransaction(app, async (tx) => {
    // Save one group at a time, so that concurrent saves cannot exceed the limit on groups or take the same name.
    await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`groups ${org.id}`}))`);
    if (draft.id) await lockGroup(tx, org.id, id, 'key share');
    const others = await query<{ isNamesake: boolean }>(
      tx.db,
      sql`select lower(name) = lower(${name}) as is_namesake from person_groups where org_id = ${org.id} and id <> ${id}`,
    );
    if (others.some(({ isNamesake }) => isNamesake))
      refuseProblems({ name: 'There is already a group with this name.' });
    if (others.length >= LIMITS.groups)
      throw new AppError(
        'invalid',
        `You can have at most ${LIMITS.groups} groups. Delete one that you no longer use.`,
      );

    if (draft.id) await tx.db.nativeUpdate(Groups, { orgId: org.id, id }, { name });
    else await insertRows(tx.db, Groups, [{ id, orgId: org.id, name, createdAt: tx.clock.now() }]);
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'group.saved', subjectId: id, details: { name } },
    ]);
    return { id, name };
  });
}
