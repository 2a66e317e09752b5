import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { Mirroring } from './mirroring.ts';

/**
 * Whether this subscription is to be read. A gift that was imported from a file becomes its mirror here: once it is no
 * longer paused, or at once where the whole account is mirrored.
 */
export async function followsSubscription(
  { db }: App,
  { org, account, isSelective }: Mirroring,
  gatewayId: string,
): Promise<boolean> {
  const itsPlan = sql`org_id = ${org.id} and id = (
    select payment_plan_id from provider_subscriptions where gateway_account_id = ${account.id} and gateway_subscription_id = ${gatewayId})`;
  const awaitsMirror = sql`import_id is not null and collection = 'provider' and not is_mirrored`;
  await query(
    db,
    sql`update payment_plans set is_mirrored = true where ${itsPlan} and ${awaitsMirror} and (${!isSelective} or status in ('active', 'failed'))`,
  );
  return (
    !isSelective ||
    (await query(db, sql`select from payment_plans where ${itsPlan} and not (${awaitsMirror})`)).length > 0
  );
}
