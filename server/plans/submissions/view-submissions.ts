import type { SubmissionView } from '../../../shared/plans/submission-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { contributionsOf } from '../contributions/list-contributions.ts';
import { Plans } from '../tables.ts';
import { Submissions } from './tables.ts';

export async function viewSubmission(app: App, { org }: Caller, id: string): Promise<SubmissionView> {
  const submission = await app.db.findOne(Submissions, { orgId: org.id, id });
  if (!submission) throw new AppError('not_found', 'That submission does not exist.');
  const plan = await app.db.findOne(Plans, { orgId: org.id, formSubmissionId: id });
  return {
    ...submission,
    plan,
    gift: plan?.kind === 'installments' ? null : plan,
    contributions: await contributionsOf(app, org, { submissionId: id }),
  };
}
