import type { App } from '../platform/app.ts';
import { sql, type Sql, query } from '../platform/database/sql.ts';

/**
 * A condition on `payment_plans`: an imported gift that a provider's subscription charges, and that does not mirror the
 * subscription yet.
 */
export const AWAITS_MIRROR = sql`import_id is not null and collection = 'provider' and not is_mirrored`;

/** Makes an imported gift mirror its subscription. `planId` is a subquery, so that this takes only one statement. */
export async function startMirroring(
  { db }: App,
  orgId: string,
  planId: Sql,
  { onlyIfRunning }: { onlyIfRunning: boolean },
): Promise<void> {
  await query(
    db,
    sql`update payment_plans set is_mirrored = true
        where org_id = ${orgId} and id = ${planId} and ${AWAITS_MIRROR} and (${!onlyIfRunning} or status in ('active', 'failed'))`,
  );
}
