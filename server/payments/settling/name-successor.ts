import { savePaymentMethod } from '../../people/payment-methods.ts';
import { canSwitchToOwnCharging, type Ledger } from '../../plans/ledger.ts';
import type { Transaction } from '../../platform/app.ts';
import { query, sql } from '../../platform/database/sql.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { methodToSave } from './method-to-save.ts';

/**
 * The donor of a mirrored gift has authorized another method. Only that wish is written: the gift stays the
 * provider's, and so beyond the charge run, until a read of its subscription shows that it has ended.
 */
export async function nameSuccessor(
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
