import type { CredentialField } from '../../shared/gateways/provider-schemas.ts';
import { providerNamed } from '../gateways/find-provider.ts';
import type { Keys } from '../gateways/provider.ts';
import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import type { Caller } from './org.ts';
import { assertMayGoLive, storeAccount } from './store-account.ts';

/**
 * Stores keys that have passed the provider's schema, unless the provider rejects them. `verified` is false when the
 * provider could not be asked.
 */
export async function connectProvider(
  app: App,
  caller: Caller,
  name: string,
  keys: Keys,
): Promise<{ verified: boolean }> {
  const provider = providerNamed(app, name);
  const { onlyFor, credentials, wording } = provider;
  if (onlyFor && !onlyFor.fits(caller.org)) throw new AppError('invalid', onlyFor.refusal);

  const fieldFor = (role: CredentialField['role']): string =>
    credentials.fields.find((field) => field.role === role)?.name ?? '';
  const secretKey = keys[fieldFor('secretKey')] ?? '';
  const livemode = credentials.isLive(secretKey);
  if (livemode) assertMayGoLive(app, caller);

  const identity = await provider.openGateway(secretKey).identify();
  if (identity.kind === 'refused' && identity.reason === 'unauthorized')
    throw new AppError('invalid', wording.keyRefused, { [fieldFor('secretKey')]: wording.keyRefused });
  const providerAccountId = identity.kind === 'identified' ? identity.accountId : null;

  await storeAccount(app, caller, {
    provider: name,
    livemode,
    providerAccountId,
    secretKey,
    publishableKey: keys[fieldFor('publishableKey')] ?? '',
    webhookSecret: keys[fieldFor('webhookSecret')] ?? null,
  });
  return { verified: providerAccountId !== null };
}
