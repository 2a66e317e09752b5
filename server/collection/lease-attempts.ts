import type { App } from '../platform/app.ts';
import { after } from '../platform/clock.ts';
import { query, sql } from '../platform/database/sql.ts';
import { leaseMs } from './new-attempt.ts';
import type { Attempt } from './tables.ts';

/** Takes over those of the attempts that are open and that no one else holds. */
export function leaseAttempts(app: App, orgId: string, ids: string[]): Promise<Attempt[]> {
  const now = app.clock.now();
  return query<Attempt>(
    app.db,
    sql`update payment_attempts set lease_expires_at = ${after(now, leaseMs(app))}, check_count = check_count + 1
        where id in (
          select id from payment_attempts
          where org_id = ${orgId} and id = any (${ids}) and is_open and coalesce(lease_expires_at <= ${now}, true)
          for no key update skip locked
        )
        returning *`,
  );
}
