import { providerNamed } from '../../gateways/find-provider.ts';
import type { SubscriptionGateway } from '../../gateways/subscriptions.ts';
import { getAccount, subscriptionGatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { type Subscription, SubscriptionImports, Subscriptions } from './tables.ts';

/** An account whose subscriptions are mirrored. */
export interface Mirroring {
  org: Organization;
  account: GatewayAccount;
  gateway: SubscriptionGateway;
  providerName: string;
  createsPaymentsAhead: boolean;
  since: Date;
  isSelective: boolean;
}

/** Null until staff have asked for it: an account can hold subscriptions that are no gifts at all. */
export async function findMirroring(
  app: App,
  org: Organization,
  gatewayAccountId: string,
): Promise<Mirroring | null> {
  const started = await app.db.findOne(SubscriptionImports, { orgId: org.id, gatewayAccountId });
  if (!started) return null;
  const account = await getAccount(app, org, gatewayAccountId);
  const { title, subscriptions } = providerNamed(app, account.provider);
  return {
    org,
    account,
    gateway: subscriptionGatewayOf(app, account),
    providerName: title,
    createsPaymentsAhead: subscriptions?.createsPaymentsAhead ?? false,
    since: started.createdAt,
    isSelective: started.isSelective,
  };
}

export type Mirror = Mirroring & { subscription: Subscription };

export async function getMirror(
  app: App,
  org: Organization,
  which: { paymentPlanId: string } | { id: string },
): Promise<Mirror> {
  const subscription = await app.db.findOne(Subscriptions, { ...which, orgId: org.id });
  const mirroring = subscription && (await findMirroring(app, org, subscription.gatewayAccountId));
  if (!subscription || !mirroring) throw new AppError('not_found', 'There is no such subscription.');
  return { ...mirroring, subscription };
}
