import type { App } from '../platform/app.ts';
import { AppError } from '../platform/errors.ts';
import { isPublicHttps } from '../platform/public-url.ts';
import { currentAccounts } from './gateway-accounts.ts';
import { listActiveOrgs } from './org.ts';
import { GatewayAccounts } from './tables.ts';

export function liveUrlProblem({ config }: App): string {
  return (
    `With a live key, FRONTEND_URL must be a public https address, because payers are sent links to it. ` +
    `It is ${config.frontendUrl}.`
  );
}

export async function hasLiveKey({ db }: App): Promise<boolean> {
  return (await db.count(GatewayAccounts, { livemode: true })) > 0;
}

/** Refuses to start with settings under which charges would fail, or payers would be sent dead links. */
export async function assertReadyToCollect(app: App): Promise<void> {
  if (!isPublicHttps(app.config.frontendUrl) && (await hasLiveKey(app))) {
    throw new AppError('invalid', liveUrlProblem(app));
  }
  for (const org of await listActiveOrgs(app)) {
    const account = (await currentAccounts(app, org)).find(
      ({ secretKeyEncrypted }) => app.secrets.decrypt(secretKeyEncrypted, org.id) === null,
    );
    if (!account) continue;
    throw new AppError(
      'invalid',
      'APP_SECRET is not the one with which the gateway keys were stored. ' +
        `Restore it, or store them again with: pledgeline org connect ${account.provider} --org ${org.slug}`,
    );
  }
}
