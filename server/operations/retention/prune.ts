import { IMPORT_LIMITS } from '../../../shared/imports/imports.ts';
import type { App } from '../../platform/app.ts';
import { after, DAY_MS } from '../../platform/clock.ts';
import { query, sql, type Sql } from '../../platform/database/sql.ts';
import { expiredDeclarations, expiredSchedules } from '../../tax/gift-aid/retention.ts';

const BATCH_SIZE = 1000;
const MOST_BATCHES = 5;
const ACCESS_MAIL_DAYS = 7;

/** Rows that a payment has locked are left for the next tick. */
function batchOf(rows: Sql): Sql {
  return sql`id = any (array(select id from ${rows} limit ${BATCH_SIZE} for update skip locked)) returning id`;
}

function prunings({ config, clock }: App): Sql[] {
  const daysAgo = (days: number): Date => after(clock.now(), -days * DAY_MS);
  const payloadsBefore = daysAgo(config.webhookPayloadDays);
  return [
    // Money can still arrive on an attempt that was given up, and then needs its request and its consent.
    sql`update payment_attempts set detail = null, ip_digest = null, email_digest = null, verification_url = null,
          consent = case when status <> 'succeeded' then consent end
        where ${batchOf(sql`payment_attempts where not is_open and settled_at < ${daysAgo(config.attemptDetailDays)}
          and (coalesce(detail, ip_digest, email_digest, verification_url) is not null or (status = 'succeeded' and consent is not null))`)}`,
    // The row stays: it is what recognizes a repeat, and a replay needs only its subject.
    sql`update webhook_events set payload = null
        where ${batchOf(sql`webhook_events where payload is not null and status <> 'received' and received_at < ${payloadsBefore}`)}`,
    sql`delete from webhook_deliveries
        where ${batchOf(sql`webhook_deliveries where created_at < ${payloadsBefore}
          and (status <> 'waiting' or endpoint_id in (select id from webhook_endpoints where not is_enabled))`)}`,
    sql`delete from gift_aid_declarations where ${batchOf(expiredDeclarations(clock.now()))}`,
    sql`delete from gift_aid_schedules where ${batchOf(expiredSchedules(clock.now()))}`,
    sql`delete from imports
        where ${batchOf(sql`imports where status = 'draft' and created_at < ${daysAgo(IMPORT_LIMITS.draftHours / 24)}`)}`,
    // Other mail stays, because its row is what keeps it from being sent twice.
    sql`delete from emails
        where ${batchOf(sql`emails where kind in ('email_code', 'portal_link') and status <> 'queued' and created_at < ${daysAgo(ACCESS_MAIL_DAYS)}`)}`,
  ];
}

/** Forgets a bounded amount of what is past its time. */
export async function prune(app: App): Promise<void> {
  for (const statement of prunings(app)) {
    for (let batch = 0; batch < MOST_BATCHES && !app.stopping.aborted; batch++) {
      if ((await query(app.db, statement)).length < BATCH_SIZE) break;
    }
  }
}
