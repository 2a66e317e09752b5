import { recordAudit } from '../../orgs/audit/audit-log.ts';
import type { Caller } from '../../orgs/org.ts';
import { getPlan } from '../../plans/view-plan.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { getItem } from '../review/item-store.ts';
import { postReviewedItem } from '../review/staff-actions.ts';
import { ReviewItems } from '../review/tables.ts';
import { refreshMirror } from './change-provider-subscription.ts';
import { getMirror } from './mirrored-account.ts';
import { reasonToHold } from './receive-payments.ts';

/** Reads a waiting payment's subscription again, matches it again, and posts it if that is now certain. */
export async function retrySubscriptionPayment(
  app: App,
  caller: Caller,
  id: string,
): Promise<{ isPosted: boolean }> {
  const { org, actor } = caller;
  const item = await getItem(app, org, id);
  if (item.status !== 'waiting' || !item.subscriptionId) return { isPosted: item.status === 'posted' };
  await refreshMirror(app, await getMirror(app, org, { id: item.subscriptionId }));

  const { subscription } = await getMirror(app, org, { id: item.subscriptionId });
  const plan = subscription.paymentPlanId ? await getPlan(app, org, subscription.paymentPlanId) : null;
  const reason = reasonToHold(subscription, plan, item, []);
  await inTransaction(app, async (tx) => {
    // Do not override a person whom staff have chosen.
    if (plan)
      await tx.db.nativeUpdate(
        ReviewItems,
        { orgId: org.id, id, status: 'waiting', personId: null },
        { personId: plan.personId, paymentPlanId: plan.id, payerName: null, reason: reason ?? item.reason },
      );
    await recordAudit(tx, [
      {
        orgId: org.id,
        actor,
        action: 'review.retried',
        subjectId: id,
        details: { amountCents: item.amountCents },
      },
    ]);
  });
  const isCertain = !reason || item.reason === 'failed';
  if (isCertain) await postReviewedItem(app, caller, id);
  return { isPosted: isCertain };
}
