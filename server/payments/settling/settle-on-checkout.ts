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
import { pendingEmail } from './contribution-and-emails.ts';
import { decideFailure } from './decide-failure.ts';
import { decidePaymentInFull, decideUnpaidSubmission } from './decide-payment-in-full.ts';
import { decidePlanPayment } from './decide-plan-payment.ts';
import type { AttemptUpdate } from './describe-status-changes.ts';
import { methodToSave } from './method-to-save.ts';

/** The submission and plan that a completed checkout created. `ledger` is null for a payment in full. */
export interface CompletedCheckout {
  submission: Submission;
  ledger: Ledger | null;
  /** The attempt that completed the checkout. */
  attemptId: string | null;
}

/**
 * Returns whether money that arrives on an ended attempt can be recorded on its checkout. The payer may have changed
 * their choice since the attempt was made, and then the money pays for nothing that we know of.
 */
export function fitsCheckout(
  { amountCents, coveredFeeCents, request: { source } }: Attempt,
  { agreement, formSubmissionId }: Checkout,
): boolean {
  const option = agreement.purchase?.option;
  const needsMethod = option?.kind === 'plan' && option.autoCharge;
  const savesMethodAsNeeded = source.type === 'entered' && source.saveForLater === needsMethod;
  const isRightAmount =
    option?.feeTodayCents === coveredFeeCents && option.dueTodayCents === amountCents - coveredFeeCents;
  // An attempt on a saved method cannot complete the checkout late. The method belongs to the payer who proved their
  // e-mail address for that attempt, and the checkout may name someone else by now.
  return formSubmissionId !== null || (isRightAmount && savesMethodAsNeeded);
}

/** Returns null if the checkout is not complete. */
export async function readCompletedCheckout(
  tx: Transaction,
  checkout: Checkout,
  ledger: Ledger | null,
): Promise<CompletedCheckout | null> {
  const { orgId, formSubmissionId: id, attemptId } = checkout;
  return id ? { submission: await tx.db.findOneOrFail(Submissions, { orgId, id }), ledger, attemptId } : null;
}

/** Enrolls the payer and stores the new rows, once the gateway has taken their payment or begun their debit. */
export async function completeCheckout(
  tx: Transaction,
  update: AttemptUpdate,
  checkout: Checkout,
): Promise<CompletedCheckout> {
  const { attempt, before } = update;
  const payment = {
    attemptId: attempt.id,
    isPending: attempt.status === 'pending',
    methodToSave: methodToSave(update),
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
  const wasOpen = before.status !== 'declined' && before.status !== 'canceled';
  if (wasOpen) await insertRows(tx.db, AttemptInstallments, held.holds);
  await storeLedgers(tx, [ledger], [held.ledger]);
  return { submission, ledger: held.ledger, attemptId: attempt.id };
}

/** Decides what a status change of a checkout's attempt does, once that checkout is complete. */
export function decideOnCheckout(
  statusChange: AttemptStatusChange,
  checkout: Checkout,
  { submission, ledger, attemptId }: CompletedCheckout,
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
