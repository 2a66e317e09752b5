import { pruneBatchOf } from '../platform/database/prune-batch.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

/**
 * Clears the details of attempts that ended before this time. The request stays, and so does the consent of an attempt
 * that did not succeed: money can still arrive on it, and settling that money needs both.
 */
export function pruneAttemptDetails(before: Date): Sql {
  return sql`update payment_attempts set detail = null, ip_digest = null, email_digest = null, verification_url = null,
      consent = case when status <> 'succeeded' then consent end
    where ${pruneBatchOf(sql`payment_attempts where not is_open and settled_at < ${before}
      and (coalesce(detail, ip_digest, email_digest, verification_url) is not null or (status = 'succeeded' and consent is not null))`)}`;
}

/**
 * Clears only the payload. The row stays so that a repeated event is recognized, and replaying an event needs only its
 * subject.
 */
export function pruneWebhookPayloads(before: Date): Sql {
  return sql`update webhook_events set payload = null
    where ${pruneBatchOf(sql`webhook_events where payload is not null and status <> 'received' and received_at < ${before}`)}`;
}
