import { chargeOf } from '../../../shared/forms/covered-fee.ts';
import type { MessageOf } from '../../notifications/mail/messages.ts';
import type { NewEmail } from '../../notifications/mail/queue-emails.ts';
import { type ReceiptedContribution, newContribution } from '../../plans/contributions/new-contribution.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { balanceOf, type Ledger, scheduleOf } from '../../plans/ledger.ts';
import type { Plan } from '../../plans/tables.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';

type ContributionFields = Pick<
  Contribution,
  | 'id'
  | 'personId'
  | 'description'
  | 'purpose'
  | 'fundId'
  | 'categoryId'
  | 'campaignId'
  | 'softCreditPersonId'
  | 'paymentPlanId'
  | 'installmentId'
  | 'formSubmissionId'
  | 'excessCents'
  | 'coveredFeeCents'
>;

/** The fields that a contribution copies from its plan: whose money it is and what it is for. */
export function contributionFieldsOf({
  id,
  personId,
  purpose,
  fundId,
  categoryId,
  campaignId,
  softCreditPersonId,
  formSubmissionId,
}: Plan): Omit<
  ContributionFields,
  'id' | 'description' | 'installmentId' | 'excessCents' | 'coveredFeeCents'
> {
  return {
    paymentPlanId: id,
    personId,
    purpose,
    fundId,
    categoryId,
    campaignId,
    softCreditPersonId,
    formSubmissionId,
  };
}

export function contributionOf(
  statusChange: AttemptStatusChange,
  fields: ContributionFields,
): ReceiptedContribution {
  const { attempt, now, movedAt, movedOn, methodDescription } = statusChange;
  return newContribution({
    orgId: attempt.orgId,
    amountCents: attempt.amountCents,
    currency: attempt.currency,
    receivedAt: movedAt,
    receivedOn: movedOn,
    receiptNumber: statusChange.takeReceiptNumber(),
    methodDescription,
    attemptId: attempt.id,
    createdAt: now,
    ...fields,
  });
}

type ReceiptDetails = Pick<
  MessageOf<'receipt'>,
  'payerName' | 'balanceCents' | 'nextPayment' | 'rescheduled' | 'note' | 'order'
>;

/** What a receipt says about the plan after the payment: its balance and its next payment. */
export function receiptDetailsOf(ledger: Ledger, rescheduled: boolean): ReceiptDetails {
  const { plan } = ledger;
  const [next = null] = plan.status === 'active' ? scheduleOf(ledger) : [];
  return {
    payerName: plan.donorName,
    balanceCents: plan.status === 'canceled' || plan.kind !== 'installments' ? null : balanceOf(plan),
    nextPayment: next && { amountCents: chargeOf(next), dueDate: next.dueDate },
    rescheduled,
    note: null,
  };
}

export function receiptEmail(
  contribution: ReceiptedContribution,
  to: string,
  details: ReceiptDetails,
): NewEmail {
  const {
    receiptNumber,
    description,
    purpose,
    amountCents,
    coveredFeeCents,
    currency,
    receivedOn,
    methodDescription,
  } = contribution;
  return {
    orgId: contribution.orgId,
    to,
    planId: contribution.paymentPlanId ?? undefined,
    dedupeKey: `receipt:${contribution.id}`,
    message: {
      kind: 'receipt',
      receiptNumber,
      description,
      purpose,
      amountCents,
      coveredFeeCents,
      currency,
      receivedOn,
      methodDescription,
      ...details,
    },
  };
}

/**
 * Tells a payer who has just entered a bank account that the debit takes days, or that the account must first be
 * verified.
 */
export function pendingEmail(
  { attempt, gatewayAnswer }: AttemptStatusChange,
  payer: { name: string | null; email: string },
  planId?: string,
): NewEmail {
  const { amountCents, currency, verificationUrl, request } = attempt;
  return {
    orgId: attempt.orgId,
    to: payer.email,
    planId,
    dedupeKey: `payment_pending:${attempt.id}`,
    message: {
      kind: 'payment_pending',
      payerName: payer.name,
      description: request.description,
      amountCents,
      currency,
      verificationUrl,
      ...(gatewayAnswer.kind === 'pending' &&
        gatewayAnswer.payment.collectedOn && { collectedOn: gatewayAnswer.payment.collectedOn }),
    },
  };
}
