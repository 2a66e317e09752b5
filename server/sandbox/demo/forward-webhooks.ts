import { currentAccount } from '../../orgs/gateway-accounts.ts';
import { SECOND_MS } from '../../platform/clock.ts';
import type { Demo } from './live-day.ts';

/** Has the sandbox post its events to the demo's webhook address, as Stripe would. */
export function forwardWebhooks({ app, sandbox, org }: Demo): { stop(): Promise<void> } {
  const url = `http://127.0.0.1:${app.config.port}/webhooks/stripe/${org.slug}`;
  const deliver = async (): Promise<void> => {
    const account = await currentAccount(app, org);
    const secretKey = account && app.secrets.decrypt(account.secretKeyEncrypted, org.id);
    if (secretKey) await sandbox.stripe.deliverWebhooks(secretKey, url);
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
