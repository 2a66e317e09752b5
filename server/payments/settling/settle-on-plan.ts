import type { NewEmail } from '../../notifications/mail/queue-emails.ts';
import type { AuditEntry } from '../../orgs/audit/audit-log.ts';
import { findPaymentMethod, savePaymentMethod } from '../../people/payment-methods.ts';
import { authorize, recordAuthorization } from '../../plans/authorization.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import {
  changePlan,
  installmentsHeldBy,
  type Ledger,
  oldestFirst,
  waitingInstallments,
} from '../../plans/ledger.ts';
import { auditOfLedgerChange, planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { withNextGift } from '../../plans/recurring-gift.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Installment } from '../../plans/tables.ts';
import { updatePlanStatus, moveMissedLater } from '../../plans/update-plan-status.ts';
import type { Transaction } from '../../platform/app.ts';
import { AttemptInstallments } from '../attempts/tables.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { pendingEmail } from './contribution-and-emails.ts';
import { decideFailure } from './decide-failure.ts';
import { decidePlanPayment } from './decide-plan-payment.ts';
import { methodToSave } from './method-to-save.ts';
import { recordSuccessorMethod } from './record-successor-method.ts';

/**
 * Works out the settlement for an attempt of the charge run or of a pay link, and saves any new method that came with
 * it.
 */
export async function settleOnPlan(
  tx: Transaction,
  statusChange: AttemptStatusChange,
  before: Ledger,
): Promise<Settlement> {
  const { attempt, actor } = statusChange;
  if (attempt.status === 'pending') return decidePending(statusChange, before);
  if (attempt.status !== 'succeeded') return decideFailure(statusChange, before);

  if (before.plan.isMirrored && attempt.amountCents === 0) {
    await recordSuccessorMethod(tx, statusChange, before);
    return { ledger: before };
  }

  const ledger = await withNewMethod(tx, statusChange, before);
  const replaced = describeMethodReplacement(statusChange, before, ledger);
  if (attempt.amountCents === 0) {
    const after = updatePlanStatus(ledger, statusChange, { payerActed: true });
    return {
      ledger: after,
      audit: [...replaced.audit, ...auditOfLedgerChange(actor, before, after)],
      emails: replaced.emails,
    };
  }
  const payment = decidePlanPayment(statusChange, ledger, {
    installments: await installmentsPaidBy(tx, statusChange, ledger),
  });
  return {
    ...payment,
    audit: [...replaced.audit, ...(payment.audit ?? [])],
    emails: [...replaced.emails, ...(payment.emails ?? [])],
  };
}

function describeMethodReplacement(
  { attempt, actor, methodDescription }: AttemptStatusChange,
  before: Ledger,
  ledger: Ledger,
): { audit: AuditEntry[]; emails: NewEmail[] } {
  if (ledger.plan.paymentMethodId === before.plan.paymentMethodId) return { audit: [], emails: [] };
  return {
    audit: [planAudit(actor, ledger, { action: 'plan.method_replaced' })],
    emails: [
      planEmail(ledger.plan, attempt.id, {
        kind: 'method_replaced',
        methodDescription: methodDescription ?? 'new payment method',
      }),
    ],
  };
}

function decidePending(statusChange: AttemptStatusChange, before: Ledger): Settlement {
  const { attempt, actor, movedOn } = statusChange;
  const { plan } = before;
  const ledger = attempt.amountCents > 0 ? withNextGift(moveMissedLater(before, movedOn), movedOn) : before;
  const emails =
    attempt.operation === 'link'
      ? [pendingEmail(statusChange, { name: plan.donorName, email: plan.donorEmail }, plan.id)]
      : [];
  return { ledger, audit: auditOfLedgerChange(actor, before, ledger), emails };
}

/**
 * Puts the attempt's new method on the plan. A method replaces the old one only here, after it has worked, and not if
 * the payer has given a newer one since.
 */
async function withNewMethod(
  tx: Transaction,
  statusChange: AttemptStatusChange,
  before: Ledger,
): Promise<Ledger> {
  const { attempt } = statusChange;
  const { plan } = before;
  const { source } = attempt.request;
  const toSave = methodToSave(statusChange);
  const chosenId = source.type === 'confirmed' && source.saveForLater ? attempt.paymentMethodId : null;
  if (!toSave && !chosenId) {
    const isConfirmed = source.type === 'confirmed' && attempt.paymentMethodId === plan.paymentMethodId;
    return isConfirmed ? changePlan(before, { isMethodBarred: false }) : before;
  }
  const current = await findPaymentMethod(tx, plan.orgId, plan.paymentMethodId);
  if (current && current.createdAt > attempt.createdAt) return before;

  const paymentMethodId = toSave ? (await savePaymentMethod(tx, plan.personId, toSave)).id : chosenId;
  const ledger = changePlan(before, { paymentMethodId, isMethodBarred: false });
  if (!attempt.consent) return ledger;
  // A bank account can take days to be accepted. If a payment was disputed meanwhile, the consent is older than the
  // dispute and must not authorize the plan again.
  const laterReversals = await tx.db.count(Contributions, {
    orgId: plan.orgId,
    paymentPlanId: plan.id,
    kind: 'reversal',
    createdAt: { $gt: attempt.createdAt },
  });
  if (laterReversals > 0) return ledger;
  const authorized = authorize(ledger, attempt.consent, attempt.createdAt);
  await recordAuthorization(tx, authorized.plan);
  return authorized;
}

/**
 * Returns the installments that the attempt's money pays. An attempt that was declined or canceled holds none any more,
 * so its late money pays those that it was made for and that are still waiting.
 */
async function installmentsPaidBy(
  tx: Transaction,
  { attempt, previousStatus }: AttemptStatusChange,
  ledger: Ledger,
): Promise<Installment[]> {
  if (previousStatus !== 'declined' && previousStatus !== 'canceled')
    return oldestFirst(installmentsHeldBy(ledger, attempt.id));
  const meantFor = await tx.db.find(AttemptInstallments, { orgId: attempt.orgId, attemptId: attempt.id });
  return waitingInstallments(ledger).filter(({ id }) =>
    meantFor.some(({ installmentId }) => installmentId === id),
  );
}
