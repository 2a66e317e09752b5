import { type Cents, cents } from '../../../shared/platform/money.ts';
import type { SubscriptionChange } from '../../gateways/subscriptions.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import type { MirroredSubscription } from './mirrored-account.ts';
import { syncSubscription } from './sync-subscription.ts';

/** Reads the subscription from its provider again, or throws, so that no change is decided on outdated terms. */
export async function refreshMirror(app: App, mirror: MirroredSubscription): Promise<void> {
  const problem =
    (await holdReason(app)) ??
    (await syncSubscription(app, mirror, mirror.subscription.gatewaySubscriptionId));
  if (problem)
    throw new AppError(
      'unavailable',
      `${mirror.providerName} could not be asked about this gift, so nothing was changed. Try again later.`,
    );
}

/**
 * Changes the subscription at the provider, and then reads it back. Throws an error that can be shown to the user
 * unless the provider confirms the change.
 */
export async function changeProviderSubscription(
  app: App,
  mirror: MirroredSubscription,
  change: SubscriptionChange,
  key: string,
): Promise<void> {
  const {
    org,
    gateway,
    providerName,
    subscription: { gatewaySubscriptionId: gatewayId },
  } = mirror;
  const request = {
    gatewayId,
    change,
    timeZone: org.timeZone,
    idempotencyKey: `pledgeline:subscription:${gatewayId}:${key}`,
  };
  const first = await gateway.change(request);
  const outcome = first.kind === 'unknown' ? await gateway.change(request) : first;
  // If this read fails, the provider's webhook or the daily pass brings the plan up to date later.
  await syncSubscription(app, mirror, gatewayId);
  if (outcome.kind === 'changed') return;
  if (first.kind === 'refused')
    throw new AppError('conflict', `${providerName} did not make this change. ${first.detail}`);
  throw new AppError(
    'unavailable',
    `${providerName} has not said whether it made this change. Look at the gift again in a few minutes.`,
  );
}

/**
 * Returns the total of the pending debits that the provider has created days ahead. Changing the subscription does not
 * affect them.
 */
export async function debitsUnderWay({
  org,
  createsPaymentsAhead,
  gateway,
  subscription,
}: MirroredSubscription): Promise<Cents> {
  if (!createsPaymentsAhead) return cents(0);
  const read = await gateway.read(subscription.gatewaySubscriptionId, org.timeZone);
  const payments = read.kind === 'read' ? (read.subscription?.payments ?? []) : [];
  return cents(
    payments.reduce((sum, { status, amountCents }) => (status === 'pending' ? sum + amountCents : sum), 0),
  );
}
