import { holdReason } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { getMirror } from './mirrored-account.ts';
import { syncSubscription } from './sync-subscription.ts';

const RETRY_MS = 5 * MINUTE_MS;
const MOST_AT_ONCE = 25;

/**
 * Cancels at the provider each subscription whose donor has authorized us to charge them instead, and takes over its
 * gift.
 */
export async function finishSwitches(app: App, org: Organization): Promise<void> {
  if (await holdReason(app)) return;
  const now = app.clock.now();
  const due = await query<{ id: string }>(
    app.db,
    sql`update provider_subscriptions set switch_check_at = ${after(now, RETRY_MS)} where id in (
          select id from provider_subscriptions where org_id = ${org.id} and successor is not null and switch_check_at <= ${now}
          limit ${MOST_AT_ONCE} for no key update skip locked
        ) returning id`,
  );
  for (const { id } of due) {
    const mirror = await getMirror(app, org, { id });
    const problem = await syncSubscription(app, mirror, mirror.subscription.gatewaySubscriptionId);
    if (problem) app.log.warn({ orgId: org.id, problem }, 'A subscription could not be ended yet');
  }
}
