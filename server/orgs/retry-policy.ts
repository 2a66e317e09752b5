import type { RetryPolicy } from '../../shared/orgs/settings-schemas.ts';
import { type App, inTransaction } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { recordAudit } from './audit/audit-log.ts';
import type { Caller } from './org.ts';

/**
 * The new policy applies from the next decline. A retry that is already scheduled keeps its date, which the payer has
 * been told.
 */
export function setRetryPolicy(app: App, { org, actor }: Caller, policy: RetryPolicy): Promise<void> {
  return inTransaction(app, async (tx) => {
    await query(
      tx.db,
      sql`update organizations set retry_days = ${policy.retryDays}, retry_backoff = ${policy.retryBackoff},
            retry_end_status = ${policy.retryEndStatus}, retry_payday = coalesce(${policy.retryPayday ?? null}, retry_payday),
            updated_at = ${tx.clock.now()}
          where id = ${org.id}`,
    );
    await recordAudit(tx, [
      { orgId: org.id, actor, action: 'org.retry_policy_changed', subjectId: org.id, details: policy },
    ]);
  });
}
