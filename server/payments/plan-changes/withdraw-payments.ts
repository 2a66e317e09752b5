import { gatewayOf, getAccount } from '../../orgs/gateway-accounts.ts';
import { holdReason } from '../../orgs/installation/hold.ts';
import type { Organization } from '../../orgs/tables.ts';
import type { App } from '../../platform/app.ts';
import { followAttempt } from '../attempts/payer-attempts.ts';
import { settleAttempts } from '../settling/settle-attempts.ts';
import { openAttemptsOf } from './prepare-change.ts';

/**
 * Cancels payments that the payer could still complete, before staff collect the same debt another way. These are
 * payments left at the bank's authentication step and, with `unverifiedToo` (for a plan that has ended), debits that
 * still wait for microdeposits to be verified.
 */
export async function withdrawWaitingPayments(
  app: App,
  org: Organization,
  planId: string,
  { unverifiedToo = false } = {},
): Promise<void> {
  for (const attempt of await openAttemptsOf(app, org.id, planId)) {
    const { id, status, verificationUrl, gatewayPaymentId } = attempt;
    if (status === 'requires_action') await followAttempt(app, org, id, { withdraw: true });
    if (unverifiedToo && verificationUrl && gatewayPaymentId && !(await holdReason(app))) {
      const gateway = gatewayOf(app, await getAccount(app, org, attempt.gatewayAccountId));
      await settleAttempts(app, org, [
        { attempt, gatewayAnswer: await gateway.cancel(attempt.request, gatewayPaymentId) },
      ]);
    }
  }
}
