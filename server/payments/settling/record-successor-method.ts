import { savePaymentMethod } from '../../people/payment-methods.ts';
import { canSwitchToOwnCharging, type Ledger } from '../../plans/ledger.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { methodToSave } from './method-to-save.ts';

/**
 * Records the method that the payer of a mirrored gift has authorized us to charge in place of the provider's
 * subscription. The plan itself does not change: the provider goes on collecting it, and the charge run skips it, until
 * a read of the subscription shows that it has ended.
 */
export async function recordSuccessorMethod(
  tx: Transaction,
  statusChange: AttemptStatusChange,
  { plan }: Ledger,
): Promise<void> {
  const { consent, paymentMethodId } = statusChange.attempt;
  const toSave = methodToSave(statusChange);
  const methodId = toSave ? (await savePaymentMethod(tx, plan.personId, toSave)).id : paymentMethodId;
  if (!consent || !methodId || !canSwitchToOwnCharging(plan)) return;
  await query(
    tx.db,
    sql`update provider_subscriptions set successor = ${JSON.stringify({ methodId, consent })}::jsonb, switch_check_at = ${tx.clock.now()}
        where org_id = ${plan.orgId} and payment_plan_id = ${plan.id}`,
  );
}
