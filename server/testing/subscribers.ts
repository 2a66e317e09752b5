import { runSubscriptionImports } from '../payments/subscriptions/import-subscriptions.ts';

/** A $25 monthly subscription that has run at Stripe since November 5. */
export function subscribe(world, terms = {}) {
  return world.sandbox.stripe.createSubscription(world.keys.secretKey, {
    name: 'Ann Sample',
    email: 'ann@example.org',
    amount: 2500,
    currency: 'usd',
    startedAt: new Date('2026-11-05T18:00:00Z'),
    ...terms,
  });
}

export async function backfill(world) {
  for (const { id } of await world.staff.subscriptions.imports())
    await world.staff.subscriptions.import({ id });
  await runSubscriptionImports(world.app, world.org);
  return (await world.staff.subscriptions.imports()).at(-1);
}

/** Returns the id of the gift that mirrors it. */
export async function mirrored(world, subscriptionId = subscribe(world)) {
  await backfill(world);
  const [row] = await world.rows(
    'select payment_plan_id from provider_subscriptions where gateway_subscription_id = $1',
    [subscriptionId],
  );
  return row.payment_plan_id;
}
