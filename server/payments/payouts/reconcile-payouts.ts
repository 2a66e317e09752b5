import { dateIn } from '../../../shared/platform/calendar.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import { listAccounts, payoutReaderOf } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import { todayAt } from '../../orgs/org.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import { type App, inTransaction } from '../../platform/app.ts';
import { after, DAY_MS, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { messageOf } from '../../platform/errors.ts';
import { matchLines } from './match-lines.ts';
import { mirrorPayout } from './mirror-payout.ts';
import { lockPayouts, storePayoutLines, storePayout } from './store-payout.ts';
import { PayoutReadings, Payouts } from './tables.ts';

/** Each reading goes back this far, since a bank can return a payout some working days after it seemed paid. */
const LOOK_BACK_MS = 14 * DAY_MS;
/** For this long a failed payout is watched, in case it is sent again. */
const RESEND_WINDOW_MS = 90 * DAY_MS;
const LEAST_GAP_MS = MINUTE_MS;

/**
 * Reads each provider's new and changed payouts (once a day, unless `when` is `now`), stores the lines of those that
 * are ready, and tries to match the unmatched lines again. It can stop anywhere and be repeated. Returns the problems
 * that kept it from finishing.
 */
export async function reconcilePayouts(
  app: App,
  org: Organization,
  when: 'daily' | 'now' = 'daily',
): Promise<string[]> {
  const hold = await holdReason(app);
  if (hold) return [hold];
  const problems: string[] = [];
  for (const account of await listAccounts(app, org)) {
    if (!providerNamed(app, account.provider).payouts) continue;
    const accountKey = { orgId: org.id, gatewayAccountId: account.id };
    const readUntil = (await app.db.findOne(PayoutReadings, accountKey))?.readUntil ?? null;
    const isDue =
      !readUntil ||
      (when === 'now'
        ? readUntil <= after(app.clock.now(), -LEAST_GAP_MS)
        : dateIn(org.timeZone, readUntil) < todayAt(app, org));
    const listProblem = isDue ? await readRecentPayouts(app, account, readUntil).catch(messageOf) : null;
    const problem = (await readPayoutLines(app, account).catch(messageOf)) ?? listProblem;
    await query(
      app.db,
      sql`insert into payout_readings (gateway_account_id, org_id, last_error) values (${account.id}, ${org.id}, ${problem})
          on conflict (gateway_account_id) do update set last_error = excluded.last_error`,
    );
    // Report problems only for a current account, since the keys of a replaced account may have been revoked on
    // purpose.
    if (problem && account.isCurrent) problems.push(problem);
  }
  await inTransaction(app, async (tx) => {
    await lockPayouts(tx, org.id);
    await matchLines(tx, org.id);
  });
  return problems;
}

async function readRecentPayouts(
  app: App,
  account: GatewayAccount,
  readUntil: Date | null,
): Promise<string | null> {
  const readAt = app.clock.now();
  // Payouts from before the account was connected contain none of our payments.
  const since = new Date(Math.max(+account.createdAt, readUntil ? +readUntil - LOOK_BACK_MS : 0));
  const listed = await payoutReaderOf(app, account).listPayouts(since);
  if (listed.kind !== 'listed') return listed.detail;
  for (const payout of listed.items) await storePayout(app, account, payout, readAt);

  const older = await query<{ gatewayPayoutId: string }>(
    app.db,
    sql`select gateway_payout_id from payouts where org_id = ${account.orgId} and gateway_account_id = ${account.id} and created_at < ${since}
          and case status when 'failed' then created_at > ${after(readAt, -RESEND_WINDOW_MS)} else status = 'pending' or breakdown = 'waiting' end`,
  );
  for (const { gatewayPayoutId } of older) {
    if (app.stopping.aborted) return null;
    const problem = await mirrorPayout(app, account, gatewayPayoutId);
    if (problem) return problem;
  }
  await query(
    app.db,
    sql`insert into payout_readings (gateway_account_id, org_id, read_until) values (${account.id}, ${account.orgId}, ${readAt})
        on conflict (gateway_account_id) do update set read_until = excluded.read_until`,
  );
  return null;
}

async function readPayoutLines(app: App, account: GatewayAccount): Promise<string | null> {
  const ready = await app.db.find(
    Payouts,
    { orgId: account.orgId, gatewayAccountId: account.id, breakdown: 'ready' },
    { orderBy: { createdAt: 'asc', id: 'asc' } },
  );
  if (ready.length === 0) return null;
  const reader = payoutReaderOf(app, account);
  let problem: string | null = null;
  for (const payout of ready) {
    if (app.stopping.aborted) break;
    const lines = await reader.listLines({
      gatewayId: payout.gatewayPayoutId,
      amountCents: payout.amountCents,
    });
    if (lines.kind === 'listed') await storePayoutLines(app, payout, lines.items);
    else if (lines.kind === 'unavailable') await storePayoutLines(app, payout, null);
    // A refusal of this one payout must not hold up the later ones. Any other fault would affect them too, so stop at
    // it.
    else if (lines.kind === 'refused' && lines.reason === 'invalid_request') problem = lines.detail;
    else return lines.detail;
  }
  return problem;
}
