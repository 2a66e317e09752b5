import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError } from '../../platform/errors.ts';
import { Groups } from '../tables.ts';
import { lockGroup } from './lock-group.ts';

/**
 * Deletes a group but not the people in it. This is refused while a template uses the group, since it would change who
 * is offered the plan.
 */
export function deleteGroup(app: App, { org, actor }: Caller, id: string): Promise<void> {
  return inTransaction(app, async (tx) => {
    const { name } = await lockGroup(tx, org.id, id, 'update');
    const templates = await query<{ name: string; formTitle: string | null }>(
      tx.db,
      sql`select t.name, f.title as form_title from payment_plan_templates t left join forms f on f.id = t.form_id
          where t.org_id = ${org.id} and t.group_ids @> ${JSON.stringify([id.toLowerCase()])}::jsonb order by t.name`,
    );
    if (templates.length > 0) {
      const names = templates
        .map((each) => `“${each.name}”${each.formTitle ? ` (${each.formTitle})` : ''}`)
        .join(', ');
      const subject = templates.length === 1 ? `The template ${names} is` : `The templates ${names} are`;
      throw new AppError('conflict', `${subject} offered to this group. Take the group off there first.`);
    }
    await tx.db.nativeDelete(Groups, { orgId: org.id, id });
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'group.deleted', subjectId: id, details: { name } },
    ]);
  });
}
