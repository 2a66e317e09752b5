import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { removeEndedMethod } from '../../people/payment-methods.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { changePlan, changeStatus, waitingInstallments } from '../../plans/ledger.ts';
import { lockLedgers } from '../../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import { Plans } from '../../plans/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { Attempts, OPEN_STATUSES } from '../attempts/tables.ts';

const actor = { type: 'gateway' } as const;

/**
 * Handles a Direct Debit mandate that was canceled or has expired: its plans stop, and their payers are asked for
 * another way to pay.
 */
export async function endMandate(tx: Transaction, method: PaymentMethod): Promise<void> {
  const { orgId, id } = method;
  const now = tx.clock.now();
  const plans = await tx.db.find(Plans, { orgId, paymentMethodId: id });
  const locked = await lockLedgers(
    tx,
    orgId,
    plans.map((plan) => plan.id),
  );
  if (!(await removeEndedMethod(tx, method, now))) return;
  await recordAudit(tx, [{ orgId, actor, action: 'method.removed', subjectId: id }]);

  // Skip plans with a payment in flight, because the payer hears of that payment's outcome anyway. If that payment is
  // collected, the next one is declined and stops the plan.
  const open = await tx.db.find(Attempts, {
    orgId,
    paymentPlanId: { $in: [...locked.keys()] },
    status: { $in: [...OPEN_STATUSES] },
  });
  const ledgers = [...locked.values()].filter(
    (ledger) =>
      ledger.plan.paymentMethodId === id &&
      !ledger.plan.isMethodBarred &&
      waitingInstallments(ledger).length > 0 &&
      !open.some(({ paymentPlanId }) => paymentPlanId === ledger.plan.id),
  );
  const settlements = ledgers.map((before) => {
    const barred = changePlan(before, { isMethodBarred: true });
    const ledger = before.plan.status === 'active' ? changeStatus(barred, 'failed', now) : barred;
    const email = planEmail(ledger.plan, `${before.plan.id}:${id}`, {
      kind: 'authorization_needed',
      methodDescription: describeMethod(method),
      hasMandateEnded: true,
    });
    return { ledger, audit: auditOfLedgerChange(actor, before, ledger), emails: [email] };
  });
  await storeSettlements(tx, ledgers, settlements);
}
