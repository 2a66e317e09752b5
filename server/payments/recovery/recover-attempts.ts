import { setTimeout as sleep } from 'node:timers/promises';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import { gatewayOf, listAccounts } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { batchSize, bookCallSlots } from '../attempts/call-slots.ts';
import { leaseAttempts } from '../attempts/lease-attempts.ts';
import type { Attempt } from '../attempts/tables.ts';
import { recoverRefunds } from '../reversals/recover-refunds.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { catchUpOnPayments } from './catch-up.ts';
import { investigateAttempt } from './investigate-attempt.ts';

/**
 * Which open attempts to ask the gateway about. `due` is those whose next check has come, `unsure` adds all others
 * except pending bank debits, and `all` is every one.
 */
export type RecheckScope = 'due' | 'unsure' | 'all';

/**
 * Asks the gateway about open attempts and refunds, and settles them. It works from the tables alone, so it does not
 * depend on the process that began a payment or a refund.
 */
export async function sweep(app: App, org: Organization, recheck: RecheckScope): Promise<void> {
  if (await holdReason(app)) return;
  for (const account of await listAccounts(app, org)) {
    const open = await findOpenAttempts(app, account, recheck);
    // Catch up with the gateway before any resend. Otherwise an older copy of the database could resend a charge that
    // has since been paid under a later idempotency key.
    const allowResend =
      open.every(({ isAnswered }) => isAnswered) || (await catchUpOnPayments(app, org, account)) === null;
    await recoverAttempts(
      app,
      org,
      account,
      open.map(({ id }) => id),
      { allowResend },
    );
  }
  await recoverRefunds(app, org);
}

export function findOpenAttempts(
  app: App,
  account: GatewayAccount,
  recheck: RecheckScope,
): Promise<{ id: string; isAnswered: boolean }[]> {
  return query(
    app.db,
    sql`select id, gateway_payment_id is not null as is_answered from payment_attempts
        where org_id = ${account.orgId} and gateway_account_id = ${account.id} and is_open
          and (${recheck === 'all'} or (${recheck === 'unsure'} and status <> 'pending') or next_check_at <= ${app.clock.now()})
        order by status = 'pending', id`,
  );
}

/**
 * Asks the gateway about those of these attempts that are still open and that no other process has leased, and settles
 * the answers.
 */
export async function recoverAttempts(
  app: App,
  org: Organization,
  account: GatewayAccount,
  ids: string[],
  options: { allowResend: boolean },
): Promise<Attempt[]> {
  const recovered: Attempt[] = [];
  for (const batch of splitIntoBatches(ids, batchSize(app))) {
    if (app.stopping.aborted) break;
    const gateway = gatewayOf(app, account);
    const attempts = await leaseAttempts(app, org.id, batch, options);
    const delaysMs = await bookCallSlots(app, account, attempts.length);
    const answered = await Promise.all(
      attempts.map(async (attempt, index) => {
        await sleep(delaysMs[index]);
        return {
          attempt,
          gatewayAnswer: await investigateAttempt(gateway, attempt, { now: app.clock.now() }),
        };
      }),
    );
    recovered.push(...(await settleAttempts(app, org, answered)));
  }
  return recovered;
}
