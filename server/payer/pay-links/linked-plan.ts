import { getOrg } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type Attempt, Attempts } from '../../payments/attempts/tables.ts';
import { hasLinkEnded } from '../../plans/link-ended.ts';
import { type Plan, Plans } from '../../plans/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { readLink } from '../../platform/signed-links.ts';

export interface LinkedPlan {
  org: Organization;
  plan: Plan;
  isExpired: boolean;
  isConfirmLink: boolean;
  /** Whether the link came from the payer's portal. */
  isFromPortal: boolean;
}

/**
 * Finds the plan that a signed link names. The query has no organization because the signature grants access to this
 * one plan, which determines the organization.
 */
export async function findLinkedPlan(app: App, token: string): Promise<LinkedPlan> {
  const confirmLink = readLink(app, 'confirm', token);
  const ownerLink = readLink(app, 'owner', token);
  const link = confirmLink ?? ownerLink ?? readLink(app, 'pay', token);
  const plan = link && (await app.db.findOne(Plans, { id: link.subject }));
  if (!link || !plan) {
    throw new AppError(
      'not_found',
      'This link is not valid. Check that all of it was copied from the e-mail.',
    );
  }

  return {
    org: await getOrg(app, plan.orgId),
    plan,
    isExpired: await hasLinkEnded(app, plan, link),
    isConfirmLink: confirmLink !== null,
    isFromPortal: ownerLink !== null,
  };
}

/** The plan's attempts, newest first. */
export function attemptsOfPlan({ db }: App, plan: Plan): Promise<Attempt[]> {
  return db.find(Attempts, { orgId: plan.orgId, paymentPlanId: plan.id }, { orderBy: { id: 'desc' } });
}
