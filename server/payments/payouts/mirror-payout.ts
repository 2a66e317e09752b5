import { payoutReaderOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { storePayout } from './store-payout.ts';

/**
 * Reads one payout from the provider, in one call and without its lines, and stores it. Returns why it could not, or
 * null.
 */
export async function mirrorPayout(
  app: App,
  account: GatewayAccount,
  gatewayId: string,
): Promise<string | null> {
  const readAt = app.clock.now();
  const read = await payoutReaderOf(app, account).readPayout(gatewayId);
  if (read.kind !== 'read') return read.detail;
  if (read.payout) await storePayout(app, account, read.payout, readAt);
  return null;
}
