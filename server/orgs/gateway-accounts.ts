import type { Provider } from '../../shared/gateways/providers.ts';
import type { GatewayClient } from '../../shared/payer/checkout-schemas.ts';
import type { Currency } from '../../shared/platform/money.ts';
import type { Gateway } from '../gateways/gateway.ts';
import type { GoCardlessConnection } from '../gateways/gocardless/gocardless-client.ts';
import { createGoCardlessGateway } from '../gateways/gocardless/gocardless-gateway.ts';
import { createGoCardlessSubscriptions } from '../gateways/gocardless/gocardless-subscriptions.ts';
import { createStripeGateway } from '../gateways/stripe/stripe-gateway.ts';
import { createStripeSubscriptions } from '../gateways/stripe/stripe-subscriptions.ts';
import type { SubscriptionGateway } from '../gateways/subscriptions.ts';
import type { App } from '../platform/app.ts';
import type { Config } from '../platform/config.ts';
import { AppError } from '../platform/errors.ts';
import { isAsleep } from './org.ts';
import { type GatewayAccount, GatewayAccounts, type Organization } from './tables.ts';

/** The provider's account that takes new payments. */
export async function currentAccount(
  app: App,
  org: Organization,
  provider: Provider = 'stripe',
): Promise<GatewayAccount | null> {
  return isAsleep(app, org)
    ? null
    : app.db.findOne(GatewayAccounts, { orgId: org.id, provider, isCurrent: true });
}

/** One for each provider that is connected. */
export async function currentAccounts(app: App, org: Organization): Promise<GatewayAccount[]> {
  return isAsleep(app, org) ? [] : (await listAccounts(app, org)).filter(({ isCurrent }) => isCurrent);
}

export async function requireCurrentAccount(
  app: App,
  org: Organization,
  provider: Provider = 'stripe',
): Promise<GatewayAccount> {
  const account = await currentAccount(app, org, provider);
  if (!account) throw new AppError('unavailable', `${org.name} is not taking payments online at the moment.`);
  return account;
}

export function getAccount({ db }: App, org: Organization, id: string): Promise<GatewayAccount> {
  return db.findOneOrFail(GatewayAccounts, { orgId: org.id, id });
}

export function gatewayWithKey({ config }: App, secretKey: string, provider: Provider = 'stripe'): Gateway {
  if (provider === 'gocardless') return createGoCardlessGateway(goCardlessConnection(config, secretKey));
  return createStripeGateway({
    secretKey,
    apiBase: config.stripeApiBase,
    timeoutMs: config.gatewayTimeoutMs,
  });
}

export function goCardlessConnection(config: Config, accessToken: string): GoCardlessConnection {
  return { accessToken, apiBase: config.goCardlessApiBase, timeoutMs: config.gatewayTimeoutMs };
}

// Building a gateway's client costs more than most calls through it. There is one for each key that has been stored.
const gateways = new WeakMap<Config, Map<string, Gateway>>();

export function gatewayOf(app: App, account: GatewayAccount): Gateway {
  const built = gateways.get(app.config) ?? new Map<string, Gateway>();
  const gateway = built.get(account.secretKeyEncrypted) ?? buildGateway(app, account);
  gateways.set(app.config, built.set(account.secretKeyEncrypted, gateway));
  return gateway;
}

function buildGateway(app: App, account: GatewayAccount): Gateway {
  return gatewayWithKey(app, secretKeyOf(app, account), account.provider);
}

export function subscriptionGatewayOf(app: App, account: GatewayAccount): SubscriptionGateway {
  const { config } = app;
  const secretKey = secretKeyOf(app, account);
  if (account.provider === 'gocardless')
    return createGoCardlessSubscriptions(goCardlessConnection(config, secretKey));
  return createStripeSubscriptions({
    secretKey,
    apiBase: config.stripeApiBase,
    timeoutMs: config.gatewayTimeoutMs,
  });
}

export function secretKeyOf(app: App, account: GatewayAccount): string {
  const secretKey = app.secrets.decrypt(account.secretKeyEncrypted, account.orgId);
  if (secretKey === null)
    throw new Error('A gateway key cannot be read: APP_SECRET is not the one that stored it.');
  return secretKey;
}

export async function gatewayClientOf(app: App, org: Organization): Promise<GatewayClient | null> {
  const account = await currentAccount(app, org);
  return account && { publishableKey: account.publishableKey, scriptUrl: app.config.stripeJsUrl };
}

export function listAccounts({ db }: App, org: Organization): Promise<GatewayAccount[]> {
  return db.find(GatewayAccounts, { orgId: org.id }, { orderBy: { id: 'asc' } });
}

export function webhookUrlOf({ config }: App, org: Organization, provider: Provider = 'stripe'): string {
  return `${config.frontendUrl}/webhooks/${provider}/${org.slug}`;
}

export async function takesDirectDebit(app: App, org: Organization, currency: Currency): Promise<boolean> {
  return currency === 'GBP' && (await currentAccount(app, org, 'gocardless')) !== null;
}
