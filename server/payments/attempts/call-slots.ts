import type { GatewayAccount } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/**
 * The part of the gateway's rate limit that background work may use. The rest is left for payers at a checkout, who
 * never wait for a slot.
 */
const BACKGROUND_FRACTION = 0.92;

/**
 * Reserves evenly spaced times for `count` gateway calls, after the times that any process has reserved for this
 * account. Returns how many milliseconds each call must wait. Rate limits run on real time, so this reads the
 * database's clock and not the injected one.
 */
export async function bookCallSlots(
  { db, config }: App,
  account: GatewayAccount,
  count: number,
): Promise<number[]> {
  if (count === 0) return [];
  const gapMs = SECOND_MS / (config.gatewayRateLimit * BACKGROUND_FRACTION);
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

/**
 * How many attempts go in one batch: about two seconds of calls, so that leases stay short and the process can stop
 * quickly.
 */
export function batchSize({ config }: App): number {
  return Math.min(config.gatewayRateLimit * 2, 200);
}
