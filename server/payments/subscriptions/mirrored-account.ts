import { providerNamed } from '../../gateways/find-provider.ts';
import type { SubscriptionGateway } from '../../gateways/subscriptions.ts';
import { getAccount, subscriptionGatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { type Subscription, SubscriptionImports, Subscriptions } from './tables.ts';

/**
 * A gateway account whose subscriptions are mirrored: the provider charges them, and we keep a matching plan for each.
 */
export interface MirroredAccount {
  org: Organization;
  account: GatewayAccount;
  gateway: SubscriptionGateway;
  providerName: string;
  createsPaymentsAhead: boolean;
  /** When mirroring began. Payments made before this are history. */
  since: Date;
  /** Only subscriptions that were imported from a file are mirrored. */
  isSelective: boolean;
}

/** Returns null until staff have asked for mirroring, since an account can have subscriptions that are not gifts. */
export async function findMirroredAccount(
  app: App,
  org: Organization,
  gatewayAccountId: string,
): Promise<MirroredAccount | null> {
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

export type MirroredSubscription = MirroredAccount & { subscription: Subscription };

export async function getMirror(
  app: App,
  org: Organization,
  which: { paymentPlanId: string } | { id: string },
): Promise<MirroredSubscription> {
  const subscription = await app.db.findOne(Subscriptions, { ...which, orgId: org.id });
  const mirroredAccount =
    subscription && (await findMirroredAccount(app, org, subscription.gatewayAccountId));
  if (!subscription || !mirroredAccount) throw new AppError('not_found', 'There is no such subscription.');
  return { ...mirroredAccount, subscription };
}
