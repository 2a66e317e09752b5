import { setTimeout as sleep } from 'node:timers/promises';
import { gatewayOf, getAccount } from '../orgs/gateway-accounts.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { query, sql } from '../platform/database/sql.ts';
import { inBatches } from './batches.ts';
import { batchSize, bookCallSlots } from './call-slots.ts';
import { investigateAttempt } from './investigate-attempt.ts';
import { leaseAttempts } from './lease-attempts.ts';
import { settleAttempts } from './settle-attempts.ts';
import type { Attempt } from './tables.ts';

/**
 * The sweep: asks the gateway about the open attempts that no process holds. It reads only the table, so it needs
 * nothing of the process that began them. With `due`, each is left until its next check.
 */
export async function recoverAttempts(app: App, org: Organization, which: 'due' | 'all'): Promise<Attempt[]> {
  const groups = await query<{ accountId: string; ids: string[] }>(
    app.db,
    sql`select gateway_account_id as account_id, array_agg(id order by id) as ids from payment_attempts
        where org_id = ${org.id} and is_open and (${which === 'all'} or next_check_at <= ${app.clock.now()})
        group by gateway_account_id`,
  );

  const recovered: Attempt[] = [];
  for (const { accountId, ids } of groups) {
    const account = await getAccount(app, org, accountId);
    const gateway = gatewayOf(app, account);
    for (const batch of inBatches(ids, batchSize(app))) {
      if (app.stopping.aborted) return recovered;
      const attempts = await leaseAttempts(app, org.id, batch);
      const delaysMs = await bookCallSlots(app, account, attempts.length);
      const reports = await Promise.all(
        attempts.map(async (attempt, index) => {
          await sleep(delaysMs[index]);
          return { attempt, finding: await investigateAttempt(gateway, attempt, { now: app.clock.now() }) };
        }),
      );
      recovered.push(...(await settleAttempts(app, org, reports)));
    }
  }
  return recovered;
}
