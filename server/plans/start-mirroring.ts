import type { App } from '../platform/app.ts';
import { sql, type Sql, query } from '../platform/database/sql.ts';

/** Over `payment_plans`: a gift from a file that a subscription charges, and that does not follow that subscription yet. */
export const AWAITS_MIRROR = sql`import_id is not null and collection = 'provider' and not is_mirrored`;

/** Makes an imported gift follow its subscription. `planId` is a subquery, so that this takes one statement. */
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
