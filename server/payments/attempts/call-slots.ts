import type { GatewayAccount } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/** The rest of the limit is left for payers at a checkout, who never wait for a slot. */
const BACKGROUND_SHARE = 0.92;

/**
 * Books evenly spaced moments for `count` calls, after those that any process has booked for this account, and
 * returns how long each must wait. Pacing is a matter of real time, so it reads the database's clock, not ours.
 */
export async function bookCallSlots(
  { db, config }: App,
  account: GatewayAccount,
  count: number,
): Promise<number[]> {
  if (count === 0) return [];
  const gapMs = SECOND_MS / (config.gatewayRateLimit * BACKGROUND_SHARE);
  const span = sql`make_interval(secs => ${(count * gapMs) / SECOND_MS})`;
  const { firstMs } = await queryOne<{ firstMs: number }>(
    db,
    sql`insert into gateway_call_slots as slots (gateway_account_id, org_id, next_free_at)
        values (${account.id}, ${account.orgId}, clock_timestamp() + ${span})
        on conflict (gateway_account_id) do update set next_free_at = greatest(slots.next_free_at, clock_timestamp()) + ${span}
        returning extract(epoch from next_free_at - ${span} - clock_timestamp())::float8 * 1000 as first_ms`,
  );
  return Array.from({ length: count }, (_, index) => Math.max(0, firstMs) + index * gapMs);
}

/** About two seconds of calls, so that a lease is short and a stop is quick. */
export function batchSize({ config }: App): number {
  return Math.min(config.gatewayRateLimit * 2, 200);
}
