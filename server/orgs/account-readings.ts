import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { type GatewayAccount, GatewayAccounts } from './tables.ts';

/** Notes why the gateway's payments could not be read, or with null that they could. */
export async function recordReadProblem(
  { db }: App,
  { orgId, id }: GatewayAccount,
  problem: string | null,
): Promise<void> {
  await db.nativeUpdate(GatewayAccounts, { orgId, id }, { lastError: problem });
}

/** Notes that the gateway's payments have been read up to this instant. The mark never moves back. */
export async function advanceReadUntil(
  { db }: App,
  { orgId, id }: GatewayAccount,
  newest: Date,
): Promise<void> {
  await query(
    db,
    sql`update gateway_accounts set read_until = greatest(read_until, ${newest}) where org_id = ${orgId} and id = ${id}`,
  );
}
