import { AuditLog } from '../orgs/audit/audit-log.ts';
import type { App } from '../platform/app.ts';
import type { Plan } from './tables.ts';

/** A plan's links also end when its payer's address changes, since the old one may be a stranger's. */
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
