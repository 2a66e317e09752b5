import { type Provider, PROVIDER_NAMES } from '../../../shared/gateways/providers.ts';
import type { ConnectionTest } from '../../../shared/orgs/settings-schemas.ts';
import { currentAccount, gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { Caller } from '../../orgs/org.ts';
import type { App } from '../../platform/app.ts';
import { queryOne, sql } from '../../platform/database/sql.ts';

/** Makes the read that comes before every charge run, so that a pass means that charging can start. It moves no money. */
export async function testConnection(app: App, { org }: Caller, provider: Provider): Promise<ConnectionTest> {
  const account = await currentAccount(app, org, provider);
  const name = PROVIDER_NAMES[provider];
  if (!account) return { works: false, message: `${name} is not connected yet.`, lastWebhookAt: null };

  const listed = await gatewayOf(app, account).listPayments({ since: app.clock.now() });
  const { lastWebhookAt } = await queryOne<{ lastWebhookAt: Date | null }>(
    app.db,
    sql`select max(received_at) as last_webhook_at from webhook_events where org_id = ${org.id} and gateway_account_id = ${account.id}`,
  );
  if (listed.kind !== 'listed') return { works: false, message: listed.detail, lastWebhookAt };
  return {
    works: true,
    message: `${name} accepts the ${provider === 'stripe' ? 'secret key' : 'access token'}, in ${account.livemode ? 'live' : 'test'} mode.`,
    lastWebhookAt,
  };
}
