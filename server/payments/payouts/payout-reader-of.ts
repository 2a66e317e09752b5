import { createGoCardlessPayoutReader } from '../../gateways/gocardless/gocardless-payouts.ts';
import type { PayoutReader } from '../../gateways/payout-reader.ts';
import { createStripePayoutReader } from '../../gateways/stripe/stripe-payouts.ts';
import { goCardlessConnection, secretKeyOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';

export function payoutReaderOf(app: App, account: GatewayAccount): PayoutReader {
  const { config } = app;
  const secretKey = secretKeyOf(app, account);
  return account.provider === 'gocardless'
    ? createGoCardlessPayoutReader(goCardlessConnection(config, secretKey))
    : createStripePayoutReader({
        secretKey,
        apiBase: config.stripeApiBase,
        timeoutMs: config.gatewayTimeoutMs,
      });
}
