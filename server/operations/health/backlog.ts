import { addDays } from '../../../shared/platform/calendar.ts';
import { todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { findDuePlans } from '../../payments/charge-run/find-due-plans.ts';
import type { App } from '../../platform/app.ts';
import { after, HOUR_MS } from '../../platform/clock.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/** What an organization's workers have yet to do, or have given up on. */
export interface Backlog {
  /** Plans that could have been charged before today. */
  overdueCharges: number;
  unknownAttempts: number;
  queuedEmails: number;
  /** Those of them that have been ready to send for an hour. */
  overdueEmails: number;
  failedEmails: number;
  waitingWebhooks: number;
  failedWebhooks: number;
  waitingDeliveries: number;
  attentionItems: number;
}

export async function readBacklog(app: App, org: Organization): Promise<Backlog> {
  const anHourAgo = after(app.clock.now(), -HOUR_MS);
  const ours = sql`org_id = ${org.id}`;
  const counts = await queryOne<Omit<Backlog, 'overdueCharges'>>(
    app.db,
    sql`select
          (select count(*) from payment_attempts where ${ours} and is_open and status = 'unknown') as unknown_attempts,
          (select count(*) from emails where ${ours} and status = 'queued') as queued_emails,
          (select count(*) from emails
           where ${ours} and status = 'queued' and coalesce(not_before, created_at) < ${anHourAgo}) as overdue_emails,
          (select count(*) from emails where ${ours} and status = 'failed') as failed_emails,
          (select count(*) from webhook_events where ${ours} and status = 'received') as waiting_webhooks,
          (select count(*) from webhook_events where ${ours} and status = 'failed') as failed_webhooks,
          (select count(*) from webhook_deliveries where ${ours} and status = 'waiting') as waiting_deliveries,
          (select count(*) from attention_items where ${ours} and cleared_at is null) as attention_items`,
  );
  const overdue = await findDuePlans(app, org, addDays(todayAt(app, org), -1));
  return { ...counts, overdueCharges: overdue.length };
}
