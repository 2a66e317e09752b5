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
import { catchUp } from './catch-up.ts';
import { investigateAttempt } from './investigate-attempt.ts';

/** Which open attempts to ask about: those whose next check has come, also all that are not bank debits, or all. */
export type Recheck = 'due' | 'unsure' | 'all';

/** The sweep. It reads only the tables, so it needs nothing of the process that began a payment or a refund. */
export async function sweep(app: App, org: Organization, recheck: Recheck): Promise<void> {
  if (await holdReason(app)) return;
  for (const account of await listAccounts(app, org)) {
    const open = await openAttempts(app, account, recheck);
    // An older copy of the database could resend what has since been paid under a later key.
    const allowResend =
      open.every(({ isAnswered }) => isAnswered) || (await catchUp(app, org, account)) === null;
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

export function openAttempts(
  app: App,
  account: GatewayAccount,
  recheck: Recheck,
): Promise<{ id: string; isAnswered: boolean }[]> {
  return query(
    app.db,
    sql`select id, gateway_payment_id is not null as is_answered from payment_attempts
        where org_id = ${account.orgId} and gateway_account_id = ${account.id} and is_open
          and (${recheck === 'all'} or (${recheck === 'unsure'} and status <> 'pending') or next_check_at <= ${app.clock.now()})
        order by status = 'pending', id`,
  );
}

/** Asks the gateway about those of these attempts that are still open and that no process holds. */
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
    const reports = await Promise.all(
      attempts.map(async (attempt, index) => {
        await sleep(delaysMs[index]);
        return {
          attempt,
          gatewayAnswer: await investigateAttempt(gateway, attempt, { now: app.clock.now() }),
        };
      }),
    );
    recovered.push(...(await settleAttempts(app, org, reports)));
  }
  return recovered;
}
