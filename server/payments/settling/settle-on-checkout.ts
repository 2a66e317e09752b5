import { installmentsHeldBy, type Ledger } from '../../plans/ledger.ts';
import { storeLedgers } from '../../plans/ledger-store.ts';
import { auditOfLedgerChange } from '../../plans/plan-audit.ts';
import { withNextGift } from '../../plans/recurring-gift.ts';
import type { Settlement } from '../../plans/settlement.ts';
import { type Submission, Submissions } from '../../plans/submissions/tables.ts';
import { updatePlanStatus } from '../../plans/update-plan-status.ts';
import type { Transaction } from '../../platform/app.ts';
import { insertRows } from '../../platform/database/write-rows.ts';
import { holdInstallments } from '../attempts/new-attempt.ts';
import { type Attempt, AttemptInstallments } from '../attempts/tables.ts';
import { enroll } from '../enrollment/enroll.ts';
import type { Checkout, Purchase } from '../enrollment/tables.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { decideFailure } from './decide-decline.ts';
import { decidePaymentInFull, decideUnpaidSubmission } from './decide-payment-in-full.ts';
import { decidePlanPayment } from './decide-plan-payment.ts';
import type { Step } from './describe-status-changes.ts';
import { methodToSave } from './method-to-save.ts';
import { pendingEmail } from './record-payment.ts';

/** What a completed checkout has led to. `ledger` is null for a payment in full. */
export interface Enrolled {
  submission: Submission;
  ledger: Ledger | null;
  /** The attempt that completed it. */
  attemptId: string | null;
}

/** The payer may have changed their choice since a late attempt was made, and then it pays for nothing we know. */
export function fitsCheckout(
  { amountCents, coveredFeeCents, request: { source } }: Attempt,
  { agreement, formSubmissionId }: Checkout,
): boolean {
  const option = agreement.purchase?.option;
  const needsMethod = option?.kind === 'plan' && option.autoCharge;
  const leavesRightMethod = source.type === 'entered' && source.saveForLater === needsMethod;
  const isRightAmount =
    option?.feeTodayCents === coveredFeeCents && option.dueTodayCents === amountCents - coveredFeeCents;
  // A saved method belongs to the payer who proved their address for that very try, which the checkout may have outlived.
  return formSubmissionId !== null || (isRightAmount && leavesRightMethod);
}

export async function enrolledBy(
  tx: Transaction,
  checkout: Checkout,
  ledger: Ledger | null,
): Promise<Enrolled | null> {
  const { orgId, formSubmissionId: id, attemptId } = checkout;
  return id ? { submission: await tx.db.findOneOrFail(Submissions, { orgId, id }), ledger, attemptId } : null;
}

/** Enrolls the payer, now that the gateway has taken their payment or begun their debit. The rows are stored. */
export async function enrollBy(tx: Transaction, step: Step, checkout: Checkout): Promise<Enrolled> {
  const { attempt, before } = step;
  const payment = {
    attemptId: attempt.id,
    isPending: attempt.status === 'pending',
    methodToSave: methodToSave(step),
    savedMethodId: attempt.paymentMethodId,
  };
  const { submission, ledger } = await enroll(tx, checkout, payment);
  const { option } = purchaseOf(checkout);
  if (!ledger || option.kind !== 'plan') return { submission, ledger, attemptId: attempt.id };

  const held = holdInstallments(
    ledger,
    attempt,
    ledger.installments.filter((_, index) => option.installments[index]?.dueToday),
  );
  const isOpen = before.status !== 'declined' && before.status !== 'canceled';
  if (isOpen) await insertRows(tx.db, AttemptInstallments, held.holds);
  await storeLedgers(tx, [ledger], [held.ledger]);
  return { submission, ledger: held.ledger, attemptId: attempt.id };
}

/** News of a checkout's attempt, once that checkout is complete. */
export function decideOnCheckout(
  statusChange: AttemptStatusChange,
  checkout: Checkout,
  { submission, ledger, attemptId }: Enrolled,
): Settlement {
  const { attempt, actor } = statusChange;
  const isExtra = attemptId !== attempt.id;
  if (isExtra && (attempt.status !== 'succeeded' || attempt.amountCents === 0)) return {};
  if (attempt.status === 'pending') {
    return {
      ledger: ledger ? withNextGift(ledger, statusChange.today) : undefined,
      emails: [pendingEmail(statusChange, checkout.agreement.payer, ledger?.plan.id)],
    };
  }
  if (attempt.status !== 'succeeded')
    return ledger ? decideFailure(statusChange, ledger) : decideUnpaidSubmission(statusChange, submission);

  if (!ledger) {
    const note = checkout.agreement.confirmationMessage;
    return decidePaymentInFull(statusChange, { submission, purchase: purchaseOf(checkout), note, isExtra });
  }
  if (attempt.amountCents === 0) {
    const after = updatePlanStatus(ledger, statusChange, { payerActed: true });
    return { ledger: after, audit: auditOfLedgerChange(actor, ledger, after) };
  }
  const downPaymentCents = isExtra ? undefined : ledger.plan.downPaymentAmountCents;
  return decidePlanPayment(statusChange, ledger, {
    installments: installmentsHeldBy(ledger, attempt.id),
    downPaymentCents,
  });
}

function purchaseOf({ agreement }: Checkout): Purchase {
  if (!agreement.purchase) throw new Error('A checkout without a purchase has an attempt.');
  return agreement.purchase;
}
