import type { ImportProgress } from '../../../shared/payments/subscription-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { Caller } from '../../orgs/org.ts';
import type { GatewayAccount } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';

export async function viewSubscriptionImports(app: App, { org }: Caller): Promise<ImportProgress[]> {
  const items = sql`review_items where gateway_account_id = a.id`;
  const rows = await query<Omit<ImportProgress, 'providerName'> & Pick<GatewayAccount, 'provider'>>(
    app.db,
    sql`select a.id, a.provider, coalesce(i.read_count, 0) as read_count, i.last_error, i.finished_at,
               case when i.id is null or i.is_selective then 'not_started' when i.finished_at is null then 'running' else 'done' end as state,
               (select count(payment_plan_id) from provider_subscriptions where gateway_account_id = a.id) as gift_count,
               (select count(*) from ${items} and status = 'posted') as payment_count,
               (select count(reason) from ${items} and status = 'waiting') as waiting_count
        from gateway_accounts a left join subscription_imports i on i.gateway_account_id = a.id
        where a.org_id = ${org.id} and (a.is_current or i.id is not null) order by a.id`,
  );
  return rows.flatMap(({ provider, ...row }) => {
    const { title, subscriptions } = providerNamed(app, provider);
    return subscriptions ? [{ ...row, providerName: title }] : [];
  });
}
