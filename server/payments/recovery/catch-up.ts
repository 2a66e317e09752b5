import { recordReadProblem, advanceReadUntil } from '../../orgs/account-readings.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { messageOf } from '../../platform/errors.ts';
import { catchUpOnReversals } from '../reversals/mirror-reversals.ts';
import { settlePayments } from './settle-payments.ts';

/**
 * Each read starts this much before the last one ended, because a payment can appear in the gateway's list a little
 * after a newer one.
 */
const OVERLAP_MS = 2 * MINUTE_MS;

/**
 * Reads the gateway's payments since the last read and settles any that the books lack, which makes up for lost
 * webhooks and for a restored older database. Returns null on success. Otherwise it returns the reason, and the caller
 * must not charge at this account.
 */
export async function catchUpOnPayments(
  app: App,
  org: Organization,
  account: GatewayAccount,
): Promise<string | null> {
  const problem = await settleNewPayments(app, org, account).catch(messageOf);
  await recordReadProblem(app, account, problem);
  return problem;
}

async function settleNewPayments(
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

  // The next read starts from a time on the gateway's clock, so that a difference between its clock and ours cannot
  // skip a payment.
  const newest = listed.items.at(-1)?.createdAt;
  if (newest) await advanceReadUntil(app, account, newest);
  return null;
}
