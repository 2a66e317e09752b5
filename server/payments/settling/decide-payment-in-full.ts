import { cents } from '../../../shared/platform/money.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Submission } from '../../plans/submissions/tables.ts';
import { newId } from '../../platform/ids.ts';
import type { Purchase } from '../enrollment/tables.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { contributionOf, receiptEmail } from './contribution-and-emails.ts';
import { describeFailure } from './decide-failure.ts';

interface PaymentInFull {
  submission: Submission;
  purchase: Purchase;
  note: string | null;
  /** True if another attempt has already paid for the submission, so that all of this payment is an overpayment. */
  isExtra: boolean;
}

export function decidePaymentInFull(
  statusChange: AttemptStatusChange,
  { submission, purchase, note, isExtra }: PaymentInFull,
): Settlement {
  const contribution = contributionOf(statusChange, {
    id: newId(),
    personId: submission.personId,
    description: purchase.name,
    purpose: purchase.purpose,
    fundId: purchase.fundId,
    categoryId: purchase.categoryId,
    campaignId: purchase.campaignId,
    softCreditPersonId: null,
    paymentPlanId: null,
    installmentId: null,
    formSubmissionId: submission.id,
    coveredFeeCents: isExtra ? cents(0) : statusChange.attempt.coveredFeeCents,
    excessCents: isExtra ? statusChange.attempt.amountCents : cents(0),
  });
  const { id, orgId, amountCents } = contribution;
  const receiptDetails = {
    payerName: submission.payerName,
    balanceCents: purchase.templateId ? cents(0) : null,
    nextPayment: null,
    rescheduled: false,
    order: { lines: submission.orderLines, discountCents: submission.discountCents },
    note,
  };
  return {
    contribution,
    audit: [
      {
        orgId,
        actor: statusChange.actor,
        action: 'contribution.recorded',
        subjectId: id,
        details: { amountCents },
      },
    ],
    emails: [receiptEmail(contribution, submission.payerEmail, receiptDetails)],
  };
}

/**
 * Tells the payer that their bank debit for a payment in full failed, days after they submitted the form. No plan
 * exists to collect the money, so the payer and staff must arrange it.
 */
export function decideUnpaidSubmission(
  statusChange: AttemptStatusChange,
  submission: Submission,
): Settlement {
  const { id, orgId, amountCents, currency, request } = statusChange.attempt;
  const about = { payerName: submission.payerName, description: request.description, amountCents, currency };
  const message = {
    kind: 'payment_in_full_failed',
    reason: describeFailure(statusChange),
    ...about,
  } as const;
  return { emails: [{ orgId, to: submission.payerEmail, dedupeKey: `${message.kind}:${id}`, message }] };
}
