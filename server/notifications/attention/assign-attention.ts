import type { Assignment } from '../../../shared/notifications/attention-schemas.ts';
import { instantOf } from '../../../shared/platform/calendar.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { Memberships } from '../../orgs/tables.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { AttentionItems } from './tables.ts';

const END_OF_WORK_HOUR = 17;

export function assignAttention(
  app: App,
  { org, actor }: Caller,
  { id, assigneeId, dueOn }: Assignment,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const item = await tx.db.findOne(AttentionItems, { orgId: org.id, id });
    if (!item) throw new AppError('not_found', 'That item does not exist.');
    if (assigneeId && (await tx.db.count(Memberships, { orgId: org.id, userId: assigneeId })) === 0) {
      refuseProblems({ assigneeId: 'That person is not on the staff.' });
    }
    const changes = {
      assigneeId,
      dueAt: dueOn ? instantOf(dueOn, END_OF_WORK_HOUR, org.timeZone) : item.dueAt,
    };
    await tx.db.nativeUpdate(AttentionItems, { orgId: org.id, id }, changes);
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'attention.assigned',
        subjectId: id,
        planId: item.paymentPlanId ?? undefined,
        details: changes,
      },
    ]);
  });
}

/** Unassigns the attention items of a staff member who is leaving the organization. */
export async function unassignItemsOf(
  { db }: Transaction,
  { orgId, userId }: { orgId: string; userId: string },
): Promise<void> {
  await query(
    db,
    sql`update attention_items set assignee_id = null where org_id = ${orgId} and assignee_id = ${userId}`,
  );
}
