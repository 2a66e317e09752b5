import { AuditLog } from '../orgs/audit/audit-log.ts';
import type { App } from '../platform/app.ts';
import type { Plan } from './tables.ts';

/**
 * Whether a link to a plan has expired or been revoked. Links are revoked when the payer's e-mail address changes,
 * because the old one may belong to a stranger.
 */
export async function hasLinkEnded(
  { db }: App,
  { orgId, id }: Pick<Plan, 'orgId' | 'id'>,
  link: { isExpired: boolean; signedBefore: Date },
): Promise<boolean> {
  const endings = {
    orgId,
    paymentPlanId: id,
    action: 'plan.links_ended',
    createdAt: { $gte: link.signedBefore },
  } as const;
  return link.isExpired || (await db.count(AuditLog, endings)) > 0;
}
