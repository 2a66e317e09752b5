import type { GatewayClient, WaysToPay } from '../../shared/payer/checkout-schemas.ts';
import type { Currency } from '../../shared/platform/money.ts';
import { methodsTaking } from '../gateways/find-provider.ts';
import type { Provider } from '../gateways/provider.ts';
import type { App } from '../platform/app.ts';
import { currentAccounts } from './gateway-accounts.ts';
import type { GatewayAccount, Organization } from './tables.ts';

export interface Connected {
  provider: Provider;
  account: GatewayAccount;
}

/** In the registry's order, which is also the order of preference. */
export async function connectedProviders(app: App, org: Organization): Promise<Connected[]> {
  const accounts = await currentAccounts(app, org);
  return app.providers.flatMap((provider) =>
    accounts
      .filter((account) => account.provider === provider.name)
      .map((account) => ({ provider, account })),
  );
}

/** The one whose fields are shown on our pages. */
export function embeddedOf(connected: Connected[]): Connected | undefined {
  return connected.find(({ provider }) => provider.entry.kind === 'embedded');
}

/** The one to whose own page a payer is sent. */
export function hostedOf(connected: Connected[]): Connected | undefined {
  return connected.find(({ provider }) => provider.entry.kind === 'hosted');
}

export function gatewayClientOf(connected: Connected[]): GatewayClient | null {
  const embedded = embeddedOf(connected);
  if (embedded?.provider.entry.kind !== 'embedded') return null;
  const { provider, publishableKey } = embedded.account;
  return { provider, publishableKey, scriptUrl: embedded.provider.entry.scriptUrl };
}

/** The new methods that a payer's page can offer. */
export function waysToPay(connected: Connected[], currency: Currency): WaysToPay {
  const hosted = hostedOf(connected)?.provider;
  const directDebit = hosted !== undefined && methodsTaking(hosted, currency).length > 0;
  return { gateway: gatewayClientOf(connected), directDebit, ...(directDebit && { hostedBy: hosted.title }) };
}
