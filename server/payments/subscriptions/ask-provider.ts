import { type Cents, cents } from '../../../shared/platform/money.ts';
import type { SubscriptionChange } from '../../gateways/subscriptions.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import type { Mirror } from './mirroring.ts';
import { syncSubscription } from './sync-subscription.ts';

/** So that nothing is decided on terms that the provider no longer has. */
export async function refreshMirror(app: App, mirror: Mirror): Promise<void> {
  const problem =
    (await holdReason(app)) ??
    (await syncSubscription(app, mirror, mirror.subscription.gatewaySubscriptionId));
  if (problem)
    throw new AppError(
      'unavailable',
      `${mirror.providerName} could not be asked about this gift, so nothing was changed. Try again later.`,
    );
}

/** Makes a change at the provider, and then reads back what it holds. Throws, in words, unless the change was made. */
export async function askProvider(
  app: App,
  mirror: Mirror,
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
  // If this read fails, the provider's webhook or the daily pass makes it.
  await syncSubscription(app, mirror, gatewayId);
  if (outcome.kind === 'changed') return;
  if (first.kind === 'refused')
    throw new AppError('conflict', `${providerName} did not make this change. ${first.detail}`);
  throw new AppError(
    'unavailable',
    `${providerName} has not said whether it made this change. Look at the gift again in a few minutes.`,
  );
}

/** What the provider has created days ahead, which no change to the subscription touches. */
export async function debitsUnderWay({
  org,
  createsPaymentsAhead,
  gateway,
  subscription,
}: Mirror): Promise<Cents> {
  if (!createsPaymentsAhead) return cents(0);
  const read = await gateway.read(subscription.gatewaySubscriptionId, org.timeZone);
  const payments = read.kind === 'read' ? (read.subscription?.payments ?? []) : [];
  return cents(
    payments.reduce((sum, { status, amountCents }) => (status === 'pending' ? sum + amountCents : sum), 0),
  );
}
