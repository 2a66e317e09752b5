import { providerNamed } from '../gateways/find-provider.ts';
import type { Gateway } from '../gateways/gateway.ts';
import type { PayoutReader } from '../gateways/payout-reader.ts';
import type { SubscriptionGateway } from '../gateways/subscriptions.ts';
import type { App } from '../platform/app.ts';
import type { Config } from '../platform/config.ts';
import { AppError } from '../platform/errors.ts';
import { isSampleOutsideDemo } from './org.ts';
import { type GatewayAccount, GatewayAccounts, type Organization } from './tables.ts';

/** Returns the organization's account at this provider that takes new payments, or null if there is none. */
export async function currentAccount(
  app: App,
  org: Organization,
  provider: string,
): Promise<GatewayAccount | null> {
  return isSampleOutsideDemo(app, org)
    ? null
    : app.db.findOne(GatewayAccounts, { orgId: org.id, provider, isCurrent: true });
}

/** Returns the current account of each connected provider. */
export async function currentAccounts(app: App, org: Organization): Promise<GatewayAccount[]> {
  return isSampleOutsideDemo(app, org)
    ? []
    : (await listAccounts(app, org)).filter(({ isCurrent }) => isCurrent);
}

export async function requireCurrentAccount(
  app: App,
  org: Organization,
  provider: string,
): Promise<GatewayAccount> {
  const account = await currentAccount(app, org, provider);
  if (!account) throw notTakingPayments(org);
  return account;
}

export function notTakingPayments(org: Organization): AppError {
  return new AppError('unavailable', `${org.name} is not taking payments online at the moment.`);
}

export function getAccount({ db }: App, org: Organization, id: string): Promise<GatewayAccount> {
  return db.findOneOrFail(GatewayAccounts, { orgId: org.id, id });
}

// Gateways are cached, one for each stored key, because building a gateway's client costs more than most calls through
// it.
const gateways = new WeakMap<Config, Map<string, Gateway>>();

export function gatewayOf(app: App, account: GatewayAccount): Gateway {
  const built = gateways.get(app.config) ?? new Map<string, Gateway>();
  const gateway = built.get(account.secretKeyEncrypted) ?? buildGateway(app, account);
  gateways.set(app.config, built.set(account.secretKeyEncrypted, gateway));
  return gateway;
}

function buildGateway(app: App, account: GatewayAccount): Gateway {
  return providerNamed(app, account.provider).openGateway(secretKeyOf(app, account));
}

export function subscriptionGatewayOf(app: App, account: GatewayAccount): SubscriptionGateway {
  const { title, subscriptions } = providerNamed(app, account.provider);
  if (!subscriptions) throw new Error(`${title} declares no subscriptions.`);
  return subscriptions.open(secretKeyOf(app, account));
}

export function payoutReaderOf(app: App, account: GatewayAccount): PayoutReader {
  const { title, payouts } = providerNamed(app, account.provider);
  if (!payouts) throw new Error(`${title} declares no payouts.`);
  return payouts.open(secretKeyOf(app, account));
}

function secretKeyOf(app: App, account: GatewayAccount): string {
  const secretKey = app.secrets.decrypt(account.secretKeyEncrypted, account.orgId);
  if (secretKey === null)
    throw new Error('A gateway key cannot be read: APP_SECRET is not the one that stored it.');
  return secretKey;
}

export function listAccounts({ db }: App, org: Organization): Promise<GatewayAccount[]> {
  return db.find(GatewayAccounts, { orgId: org.id }, { orderBy: { id: 'asc' } });
}

export function webhookUrlOf({ config }: App, org: Organization, provider: string): string {
  return `${config.frontendUrl}/webhooks/${provider}/${org.slug}`;
}
