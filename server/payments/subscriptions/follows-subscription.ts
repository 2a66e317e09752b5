import { startMirroring, AWAITS_MIRROR } from '../../plans/start-mirroring.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { Mirroring } from './mirroring.ts';

/**
 * Whether this subscription is to be read. A gift that was imported from a file becomes its mirror here: once it is no
 * longer paused, or at once where the whole account is mirrored.
 */
export async function followsSubscription(
  app: App,
  { org, account, isSelective }: Mirroring,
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
