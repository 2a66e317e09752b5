import type { StripeKeys } from '../../shared/orgs/org-schemas.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { gatewayWithKey } from './gateway-accounts.ts';
import type { Caller } from './org.ts';
import { assertMayGoLive, storeAccount } from './store-account.ts';

/** Stores the keys unless Stripe rejects them. `verified` is false when Stripe could not be asked. */
export async function connectStripe(
  app: App,
  caller: Caller,
  keys: StripeKeys,
): Promise<{ verified: boolean }> {
  const livemode = keys.secretKey.includes('_live_');
  if (livemode) assertMayGoLive(app, caller);

  const identity = await gatewayWithKey(app, keys.secretKey).identify();
  if (identity.kind === 'refused' && identity.reason === 'unauthorized') {
    const message =
      'Stripe did not accept this secret key. Copy it again from the API keys page of your Stripe account.';
    throw new AppError('invalid', message, { secretKey: message });
  }
  const providerAccountId = identity.kind === 'identified' ? identity.accountId : null;

  await storeAccount(app, caller, { ...keys, provider: 'stripe', livemode, providerAccountId });
  return { verified: providerAccountId !== null };
}
