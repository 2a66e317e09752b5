import type { ConnectionTest } from '../../../shared/orgs/settings-schemas.ts';
import type { Provider } from '../../gateways/provider.ts';
import { currentAccount, gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/**
 * Lists the gateway's payments, as every charge run does first, so a successful test means that charging can start. It
 * moves no money.
 */
export async function testConnection(app: App, { org }: Caller, provider: Provider): Promise<ConnectionTest> {
  const account = await currentAccount(app, org, provider.name);
  const { title, credentials } = provider;
  if (!account) return { works: false, message: `${title} is not connected yet.`, lastWebhookAt: null };

  const listed = await gatewayOf(app, account).listPayments({ since: app.clock.now() });
  const { lastWebhookAt } = await queryOne<{ lastWebhookAt: Date | null }>(
    app.db,
    sql`select max(received_at) as last_webhook_at from webhook_events where org_id = ${org.id} and gateway_account_id = ${account.id}`,
  );
  if (listed.kind !== 'listed') return { works: false, message: listed.detail, lastWebhookAt };
  const secret = credentials.fields.find(({ role }) => role === 'secretKey')?.label.toLowerCase() ?? 'key';
  return {
    works: true,
    message: `${title} accepts the ${secret}, in ${account.livemode ? 'live' : 'test'} mode.`,
    lastWebhookAt,
  };
}
