import { startMirroring, AWAITS_MIRROR } from '../../plans/start-mirroring.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { MirroredAccount } from './mirrored-account.ts';

/**
 * Returns whether this subscription should be read from the provider. If a gift imported from a file names the
 * subscription, this also starts mirroring that gift: once it is no longer paused, or at once if the whole account is
 * mirrored.
 */
export async function followsSubscription(
  app: App,
  { org, account, isSelective }: MirroredAccount,
  gatewayId: string,
): Promise<boolean> {
  const planId = sql`(
    select payment_plan_id from provider_subscriptions where gateway_account_id = ${account.id} and gateway_subscription_id = ${gatewayId})`;
  await startMirroring(app, org.id, planId, { onlyIfRunning: isSelective });
  if (!isSelective) return true;
  const followed = await query(
    app.db,
    sql`select from payment_plans where org_id = ${org.id} and id = ${planId} and not (${AWAITS_MIRROR})`,
  );
  return followed.length > 0;
}
