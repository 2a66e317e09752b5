import { hourIn } from '../../shared/platform/calendar.ts';
import { findDueEndpoints } from '../notifications/webhook-endpoints/send-webhooks.ts';
import { listActiveOrgs } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { type JobName, wake } from '../platform/queue.ts';

/** The local hour at which an organization's daily charges and mail begin, so that they wake no payer at night. */
export const FIRST_HOUR = 8;

/**
 * Queues the daily run on every tick, since nothing records that a day's run has happened. Each run looks for what is
 * still due, which also makes up for downtime.
 */
export async function wakeDailyRuns(app: App): Promise<void> {
  for (const org of await listActiveOrgs(app)) {
    if (hourIn(org.timeZone, app.clock.now()) >= FIRST_HOUR) await wake(app, 'run_daily', org.id);
  }
}

/**
 * Payouts have a job of their own, so that they and the daily run do not wait for each other. The job reads the
 * provider's list of payouts once a day; in between it only works on payouts that are already stored.
 */
export async function wakePayouts(app: App): Promise<void> {
  for (const org of await listActiveOrgs(app)) await wake(app, 'reconcile_payouts', org.id);
}

export async function wakeAttention(app: App): Promise<void> {
  for (const org of await listActiveOrgs(app)) await wake(app, 'refresh_attention', org.id);
}

/** Queues a job for each kind of background work that the tables show to be due. */
export async function wakeSweeps(app: App): Promise<void> {
  const now = app.clock.now();
  const due = await query<{ job: JobName; orgId: string }>(
    app.db,
    sql`select 'recover_attempts' as job, org_id from payment_attempts where is_open and next_check_at <= ${now}
        union select 'recover_attempts', org_id from refunds where next_check_at <= ${now}
        union select 'mirror_subscriptions', org_id from subscription_imports where next_run_at <= ${now}
        union select 'mirror_subscriptions', org_id from provider_subscriptions where successor is not null and switch_check_at <= ${now}
        union select 'work_on_imports', org_id from imports where status in ('importing', 'activating', 'undoing')
        union select 'read_imported_methods', org_id from payment_methods where import_check = 'due'
        union select 'sync_xero', org_id from xero_connections where greatest(next_sync_at, leased_until) <= ${now} and next_sync_at is not null
        union select 'process_webhooks', org_id from webhook_events where status = 'received' and next_try_at <= ${now}`,
  );
  const activeOrgs = due.length > 0 ? await listActiveOrgs(app) : [];
  for (const { job, orgId } of due) {
    if (activeOrgs.some(({ id }) => id === orgId)) await wake(app, job, orgId);
  }
  const unsent = await query(
    app.db,
    sql`select from emails where status = 'queued' and coalesce(not_before <= ${now}, true) limit 1`,
  );
  if (unsent.length > 0) await wake(app, 'send_mail');
  if ((await findDueEndpoints(app, 1)).length > 0) await wake(app, 'send_webhooks');
}
