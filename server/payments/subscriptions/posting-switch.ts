import type { MirrorView, PostingSwitch } from '../../../shared/payments/subscription-schemas.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { planAudit } from '../../plans/plan-audit.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { getMirror } from './mirrored-account.ts';
import { Subscriptions } from './tables.ts';

export async function viewMirror(app: App, { org }: Caller, planId: string): Promise<MirrorView> {
  const { providerName, subscription } = await getMirror(app, org, { paymentPlanId: planId });
  return { providerName, postsByItself: subscription.postsByItself };
}

/**
 * Sets whether the subscription's future payments are posted without review. Payments already in the review queue stay
 * there.
 */
export function setPosting(
  app: App,
  { org, actor }: Caller,
  { planId, postsByItself }: PostingSwitch,
): Promise<void> {
  return inTransaction(app, async (tx) => {
    const ledger = await lockLedger(tx, org.id, planId);
    const { id } = (await getMirror(tx, org, { paymentPlanId: planId })).subscription;
    await updateRows(tx.db, Subscriptions, [{ id, orgId: org.id, postsByItself }]);
    await recordAudit(tx, [
      planAudit(actor, ledger, { action: postsByItself ? 'plan.posting_on' : 'plan.posting_off' }),
    ]);
  });
}
