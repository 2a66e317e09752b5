import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { type GatewayAccount, GatewayAccounts } from './tables.ts';

/** Stores why the account's payments could not be read from the provider. Null clears the problem. */
export async function recordReadProblem(
  { db }: App,
  { orgId, id }: GatewayAccount,
  problem: string | null,
): Promise<void> {
  await db.nativeUpdate(GatewayAccounts, { orgId, id }, { lastError: problem });
}

/**
 * Records that the account's payments have been read from the provider up to `newest`. The stored time never moves
 * back.
 */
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
