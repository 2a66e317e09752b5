import { setTimeout as sleep } from 'node:timers/promises';
import { holdReason } from '../orgs/installation/hold.ts';
import { type Caller, getOrgBySlug } from '../orgs/org.ts';
import {
  runSubscriptionImports,
  startSubscriptionImport,
} from '../payments/subscriptions/import-subscriptions.ts';
import { viewSubscriptionImports } from '../payments/subscriptions/view-subscription-imports.ts';
import { SECOND_MS } from '../platform/clock.ts';
import { AppError } from '../platform/errors.ts';
import { joinApp } from './join-app.ts';
import type { Lifetime } from './lifetime.ts';

export async function mirrorSubscriptionsCommand(
  lifetime: Lifetime,
  options: { org: string },
): Promise<void> {
  const app = await joinApp(lifetime);
  const org = await getOrgBySlug(app, options.org);
  const caller: Caller = { org, actor: { type: 'operator' } };
  const hold = await holdReason(app);
  if (hold) throw new AppError('unavailable', hold);
  let accounts = await viewSubscriptionImports(app, caller);
  if (accounts.length === 0) throw new AppError('conflict', 'Connect a payment provider first.');
  for (const { id } of accounts) await startSubscriptionImport(app, caller, id);

  // A running server may take the work first, and then this only waits for it.
  while (!app.stopping.aborted) {
    await runSubscriptionImports(app, org, (count) => console.log(`Subscriptions read: ${count}`));
    accounts = await viewSubscriptionImports(app, caller);
    if (accounts.every(({ state, lastError }) => state === 'done' || lastError)) break;
    await sleep(SECOND_MS);
  }
  for (const { providerName, state, giftCount, paymentCount, waitingCount, lastError } of accounts) {
    console.log(
      `${providerName}: gifts ${giftCount}, payments posted ${paymentCount}, to review ${waitingCount}`,
    );
    if (state === 'done') continue;
    process.exitCode = 1;
    console.log(`Stopped early. Run this again to carry on. ${lastError ?? ''}`.trim());
  }
}
