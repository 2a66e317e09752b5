import type { GatewayClient, WaysToPay } from '../../shared/payer/checkout-schemas.ts';
import type { Currency } from '../../shared/platform/money.ts';
import { methodsTaking } from '../gateways/find-provider.ts';
import type { Provider } from '../gateways/provider.ts';
import type { App } from '../platform/app.ts';
import { currentAccounts } from './gateway-accounts.ts';
import type { GatewayAccount, Organization } from './tables.ts';

export interface ConnectedProvider {
  provider: Provider;
  account: GatewayAccount;
}

/** Returns the connected providers in the sequence of `app.providers`, which lists the preferred provider first. */
export async function connectedProviders(app: App, org: Organization): Promise<ConnectedProvider[]> {
  const accounts = await currentAccounts(app, org);
  return app.providers.flatMap((provider) =>
    accounts
      .filter((account) => account.provider === provider.name)
      .map((account) => ({ provider, account })),
  );
}

/** Returns the provider whose payment fields are embedded in our pages. */
export function embeddedOf(connected: ConnectedProvider[]): ConnectedProvider | undefined {
  return connected.find(({ provider }) => provider.entry.kind === 'embedded');
}

/** Returns the provider that takes payment details on its own page, to which the payer is sent. */
export function hostedOf(connected: ConnectedProvider[]): ConnectedProvider | undefined {
  return connected.find(({ provider }) => provider.entry.kind === 'hosted');
}

export function gatewayClientOf(connected: ConnectedProvider[]): GatewayClient | null {
  const embedded = embeddedOf(connected);
  if (embedded?.provider.entry.kind !== 'embedded') return null;
  const { provider, publishableKey } = embedded.account;
  return { provider, publishableKey, scriptUrl: embedded.provider.entry.scriptUrl };
}

/** Returns the ways in which a payer can enter a new payment method for this currency. */
export function waysToPay(connected: ConnectedProvider[], currency: Currency): WaysToPay {
  const hosted = hostedOf(connected)?.provider;
  const directDebit = hosted !== undefined && methodsTaking(hosted, currency).length > 0;
  return { gateway: gatewayClientOf(connected), directDebit, ...(directDebit && { hostedBy: hosted.title }) };
}
