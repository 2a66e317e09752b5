import { pruneBatchOf } from '../platform/database/prune-batch.ts';
import { type Sql, sql } from '../platform/database/sql.ts';

export function pruneDeliveries(before: Date): Sql {
  return sql`delete from webhook_deliveries
    where ${pruneBatchOf(sql`webhook_deliveries where created_at < ${before}
      and (status <> 'waiting' or endpoint_id in (select id from webhook_endpoints where not is_enabled))`)}`;
}

/**
 * Deletes old e-mails that carried a code or a portal link. Other e-mails are kept, because an e-mail's row is what
 * stops it from being sent twice.
 */
export function pruneAccessMail(before: Date): Sql {
  return sql`delete from emails
    where ${pruneBatchOf(sql`emails where kind in ('email_code', 'portal_link') and status <> 'queued' and created_at < ${before}`)}`;
}
