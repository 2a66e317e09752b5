import { currentAccounts } from '../../orgs/gateway-accounts.ts';
import { listActiveOrgs } from '../../orgs/org.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import type { Demo } from './live-day.ts';

/** Has the sandbox post its events to the demo's webhook address, as the providers would. */
export function forwardWebhooks({ app, sandbox }: Demo): { stop(): Promise<void> } {
  const deliver = async (): Promise<void> => {
    for (const org of await listActiveOrgs(app))
      for (const { provider, secretKeyEncrypted } of await currentAccounts(app, org)) {
        const url = `http://127.0.0.1:${app.config.port}/webhooks/${provider}/${org.slug}`;
        const secretKey = app.secrets.decrypt(secretKeyEncrypted, org.id);
        if (secretKey && (provider === 'stripe' || provider === 'gocardless'))
          await sandbox[provider].deliverWebhooks(secretKey, url);
      }
  };
  let delivering = Promise.resolve();
  const timer = setInterval(() => {
    delivering = delivering
      .then(deliver)
      .catch((err: unknown) => app.log.debug({ err }, 'Webhooks were not delivered'));
  }, 2 * SECOND_MS);
  return {
    stop: () => {
      clearInterval(timer);
      return delivering;
    },
  };
}
