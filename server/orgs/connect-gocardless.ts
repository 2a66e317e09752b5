import { mayUseDirectDebit } from '../../shared/gateways/providers.ts';
import type { GoCardlessKeys } from '../../shared/orgs/org-schemas.ts';
import { isLiveToken } from '../gateways/gocardless/gocardless-client.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { gatewayWithKey } from './gateway-accounts.ts';
import type { Caller } from './org.ts';
import { assertMayGoLive, storeAccount } from './store-account.ts';

/** Stores the token unless GoCardless rejects it. `verified` is false when GoCardless could not be asked. */
export async function connectGoCardless(
  app: App,
  caller: Caller,
  { accessToken, webhookSecret }: GoCardlessKeys,
): Promise<{ verified: boolean }> {
  if (!mayUseDirectDebit(caller.org))
    throw new AppError(
      'invalid',
      'Direct Debit is for organizations in the United Kingdom that collect pounds.',
    );
  const livemode = isLiveToken(accessToken);
  if (livemode) assertMayGoLive(app, caller);

  const identity = await gatewayWithKey(app, accessToken, 'gocardless').identify();
  if (identity.kind === 'refused' && identity.reason === 'unauthorized') {
    const message =
      'GoCardless did not accept this access token. Create a read-write token under Developers in your GoCardless dashboard.';
    throw new AppError('invalid', message, { accessToken: message });
  }
  const providerAccountId = identity.kind === 'identified' ? identity.accountId : null;
  await storeAccount(app, caller, {
    provider: 'gocardless',
    livemode,
    providerAccountId,
    publishableKey: '',
    secretKey: accessToken,
    webhookSecret,
  });
  return { verified: providerAccountId !== null };
}
