import type { SubmissionFilter, SubmissionRow, SubmissionView } from '../../shared/schemas/submission.ts';
import type { Page } from '../../shared/schemas/values.ts';
import { contributionsOf } from '../contributions/list-contributions.ts';
import type { Caller } from '../orgs/org.ts';
import { Plans } from '../plans/tables.ts';
import type { App } from '../platform/app.ts';
import { allOf, queryPage } from '../platform/database/page.ts';
import { sql } from '../platform/database/sql.ts';
import { AppError } from '../platform/errors.ts';
import { Submissions } from './tables.ts';

export function listSubmissions(
  { db }: App,
  { org }: Caller,
  filter: SubmissionFilter,
): Promise<Page<SubmissionRow>> {
  const where = allOf(sql`org_id = ${org.id}`, filter.formId && sql`form_id = ${filter.formId}`);
  return queryPage(
    db,
    {
      columns: sql`id, form_id, form_title, payer_name, payer_email, payment_option, total_amount_cents, currency, created_at`,
      from: sql`form_submissions where ${where}`,
      orderBy: sql`created_at desc, id desc`,
    },
    filter,
  );
}

export async function viewSubmission(app: App, { org }: Caller, id: string): Promise<SubmissionView> {
  const submission = await app.db.findOne(Submissions, { orgId: org.id, id });
  if (!submission) throw new AppError('not_found', 'That submission does not exist.');
  return {
    ...submission,
    plan: await app.db.findOne(Plans, { orgId: org.id, formSubmissionId: id }),
    contributions: await contributionsOf(app, org, { submissionId: id }),
  };
}
