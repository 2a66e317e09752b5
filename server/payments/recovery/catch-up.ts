import { recordReadProblem, advanceReadUntil } from '../../orgs/account-readings.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { messageOf } from '../../platform/errors.ts';
import { catchUpOnReversals } from '../reversals/mirror-reversals.ts';
import { settlePayments } from './settle-payments.ts';

/** A payment can join the gateway's list a little after a later one. */
const OVERLAP_MS = 2 * MINUTE_MS;

/**
 * Reads the gateway's payments since the last look and settles any that the books lack. That heals lost webhooks
 * and older copies of the database. Returns why it could not, in which case nothing must be charged.
 */
export async function catchUp(app: App, org: Organization, account: GatewayAccount): Promise<string | null> {
  const problem = await readSinceLastLook(app, org, account).catch(messageOf);
  await recordReadProblem(app, account, problem);
  return problem;
}

async function readSinceLastLook(
  app: App,
  org: Organization,
  account: GatewayAccount,
): Promise<string | null> {
  const since = after(account.readUntil ?? account.createdAt, -OVERLAP_MS);
  const listed = await gatewayOf(app, account).listPayments({ since });
  if (listed.kind !== 'listed') return listed.detail;

  await settlePayments(app, org, account, listed.items);
  const problem = await catchUpOnReversals(app, org, account, since);
  if (problem) return problem;

  // By the gateway's clock, so that no difference between its time and ours can skip a payment.
  const newest = listed.items.at(-1)?.createdAt;
  if (newest) await advanceReadUntil(app, account, newest);
  return null;
}
