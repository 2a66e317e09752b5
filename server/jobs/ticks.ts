import { hourIn } from '../../shared/calendar.ts';
import { listAwakeOrgs } from '../orgs/org.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { wake } from '../platform/queue.ts';

/** The local hour at which an organization's day of charges and mail begins, so that no payer is woken by it. */
export const FIRST_HOUR = 8;

/** Nothing records that a day has run. Each tick just asks what is still due, which is also how downtime is made up. */
export async function wakeDailyRuns(app: App): Promise<void> {
  for (const org of await listAwakeOrgs(app)) {
    if (hourIn(org.timeZone, app.clock.now()) >= FIRST_HOUR) await wake(app, 'run_daily', org.id);
  }
}

export async function wakeSweeps(app: App): Promise<void> {
  const now = app.clock.now();
  const unsettled = await query<{ orgId: string }>(
    app.db,
    sql`select distinct org_id from payment_attempts where is_open and next_check_at <= ${now}`,
  );
  const awake = unsettled.length > 0 ? await listAwakeOrgs(app) : [];
  for (const { id } of awake.filter((org) => unsettled.some(({ orgId }) => orgId === org.id))) {
    await wake(app, 'recover_attempts', id);
  }
  const unsent = await query(
    app.db,
    sql`select from emails where status = 'queued' and coalesce(not_before <= ${now}, true) limit 1`,
  );
  if (unsent.length > 0) await wake(app, 'send_mail');
}
