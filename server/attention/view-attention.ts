import { ATTENTION_KINDS } from '../../shared/attention.ts';
import type { AttentionFilter, AttentionRow } from '../../shared/schemas/attention.ts';
import type { Page } from '../../shared/schemas/values.ts';
import type { Caller } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { queryPage } from '../platform/database/page.ts';
import { sql } from '../platform/database/sql.ts';
import { refreshAttention } from './refresh-attention.ts';
import { AttentionItems } from './tables.ts';

export async function countAttention(app: App, { org }: Caller): Promise<number> {
  await refreshAttention(app, org);
  return app.db.count(AttentionItems, { orgId: org.id, clearedAt: null, dismissedAt: null });
}

/** Refreshed first, so that what staff have just mended is gone from it. */
export async function listAttention(
  app: App,
  { org }: Caller,
  filter: AttentionFilter,
): Promise<Page<AttentionRow>> {
  await refreshAttention(app, org);
  return queryPage(
    app.db,
    {
      columns: sql`a.id, a.kind, a.subject, a.payment_plan_id as plan_id, p.name as plan_name, a.form_submission_id as submission_id,
                   coalesce(p.donor_name, s.payer_name) as payer_name, a.amount_cents, a.currency, a.detail, a.raised_at,
                   a.due_at, a.due_at < ${app.clock.now()} as is_late, a.assignee_id,
                   (select name from staff_users where id = a.assignee_id) as assignee_name`,
      from: sql`attention_items a
                left join payment_plans p on p.id = a.payment_plan_id
                left join form_submissions s on s.id = a.form_submission_id
                where a.org_id = ${org.id} and a.cleared_at is null and a.dismissed_at is null
                  and ${filter.assigneeId ? sql`a.assignee_id = ${filter.assigneeId}` : sql`true`}`,
      orderBy: sql`array_position(${ATTENTION_KINDS}::text[], a.kind), a.raised_at, a.id`,
    },
    filter,
  );
}
