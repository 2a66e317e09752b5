import pMap from 'p-map';
import { splitIntoBatches } from '../../../shared/platform/batches.ts';
import type { GatewayPayment } from '../../gateways/gateway.ts';
import { gatewayOf } from '../../orgs/gateway-accounts.ts';
import type { GatewayAccount, Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { isSamePayment } from '../attempts/attempt-after.ts';
import { type Attempt, isOpen } from '../attempts/tables.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { adoptPayment, reportUnmatched } from './adopt-payment.ts';
import { cancelIfStillPayable } from './investigate-attempt.ts';

const BATCH_SIZE = 200;

/**
 * Brings the books in line with payments that were read from the gateway, oldest first. Payments that other systems
 * made are ignored.
 */
export async function settlePayments(
  app: App,
  org: Organization,
  account: GatewayAccount,
  payments: GatewayPayment[],
): Promise<void> {
  const ours = payments.filter(({ orgId, idempotencyKey }) => orgId === org.id && idempotencyKey);
  for (const batch of splitIntoBatches(ours, BATCH_SIZE)) {
    const attempts = await query<Attempt>(
      app.db,
      sql`select * from payment_attempts where org_id = ${org.id} and gateway_account_id = ${account.id}
            and idempotency_key = any (${batch.map(({ idempotencyKey }) => idempotencyKey)})`,
    );
    const byKey = new Map<string | null, Attempt>(
      attempts.map((attempt) => [attempt.idempotencyKey, attempt]),
    );
    const pairs = batch.map((payment) => ({ payment, attempt: byKey.get(payment.idempotencyKey) }));

    const changed = pairs.flatMap(({ payment, attempt }) =>
      attempt && changesAttempt(attempt, payment) ? [{ payment, attempt }] : [],
    );
    const gateway = gatewayOf(app, account);
    const answered = await pMap(
      changed,
      async ({ payment, attempt }) => ({
        attempt,
        gatewayAnswer: await cancelIfStillPayable(gateway, attempt, payment.outcome),
      }),
      { concurrency: 5 },
    );
    await settleAttempts(app, org, answered);

    for (const { payment, attempt } of pairs) {
      if (!attempt) await adoptPayment(app, org, account, payment);
      else if (!isSamePayment(attempt, payment)) await reportUnmatched(app, org, payment);
    }
  }
}

function changesAttempt(attempt: Attempt, payment: GatewayPayment): boolean {
  const { kind } = payment.outcome;
  if (!isSamePayment(attempt, payment) || kind === attempt.status) return false;
  // A payment with any other outcome is undecided, and is left to the process that has leased the attempt or to the
  // sweep.
  return (
    kind === 'succeeded' ||
    (isOpen(attempt) && (kind === 'pending' || kind === 'declined' || kind === 'canceled'))
  );
}
