import { ATTENTION_KINDS } from '../../../shared/notifications/attention.ts';
import type { AttentionFilter, AttentionRow } from '../../../shared/notifications/attention-schemas.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import { AttentionItems } from '../../notifications/attention/tables.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { queryPage } from '../../platform/database/page.ts';
import { sql } from '../../platform/database/sql.ts';
import { refreshAttention } from './refresh-attention.ts';

/** Cards are tested on a form, or on a plan's pay link. The subject is its id and the day. */
const ENTRY_ID = sql`case a.kind when 'card_testing' then split_part(a.subject, ' ', 1)::uuid end`;
const REFUND_ID = sql`case a.kind when 'failed_refund' then a.subject::uuid end`;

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
      columns: sql`a.id, a.kind, a.subject, p.id as plan_id, p.name as plan_name, a.form_submission_id as submission_id,
                   coalesce(p.person_id, s.person_id) as person_id, (select id from forms where org_id = a.org_id and id = ${ENTRY_ID}) as form_id,
                   (select payment_id from refunds where org_id = a.org_id and id = ${REFUND_ID}) as payment_id,
                   coalesce(p.donor_name, s.payer_name) as payer_name, a.amount_cents, a.currency, a.detail, a.raised_at,
                   a.due_at, a.due_at < ${app.clock.now()} as is_late, a.assignee_id,
                   (select name from staff_users where id = a.assignee_id) as assignee_name`,
      from: sql`attention_items a
                left join payment_plans p on p.org_id = a.org_id and p.id = coalesce(a.payment_plan_id, ${ENTRY_ID})
                left join form_submissions s on s.id = a.form_submission_id
                where a.org_id = ${org.id} and a.cleared_at is null and a.dismissed_at is null
                  and ${filter.assigneeId ? sql`a.assignee_id = ${filter.assigneeId}` : sql`true`}`,
      orderBy: sql`array_position(${ATTENTION_KINDS}::text[], a.kind), a.raised_at, a.id`,
    },
    filter,
  );
}
