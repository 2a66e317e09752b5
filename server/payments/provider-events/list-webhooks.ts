import type { WebhookFilter, WebhookRow } from '../../../shared/notifications/attention-schemas.ts';
import type { Page } from '../../../shared/platform/value-schemas.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { allOf, queryPage } from '../../platform/database/page.ts';
import { sql } from '../../platform/database/sql.ts';

export function listWebhooks({ db }: App, { org }: Caller, filter: WebhookFilter): Promise<Page<WebhookRow>> {
  const where = allOf(sql`org_id = ${org.id}`, filter.status && sql`status = ${filter.status}`);
  const columns = sql`id, gateway_event_id, type, status, last_error, received_at`;
  return queryPage(
    db,
    { columns, from: sql`webhook_events where ${where}`, orderBy: sql`received_at desc, id desc` },
    filter,
  );
}
