import { cents } from '../../shared/money.ts';
import type { Purchase } from '../enrollment/tables.ts';
import type { Submission } from '../submissions/tables.ts';
import { contributionOf, receiptEmail } from './record-payment.ts';
import { actorOf, type Occasion, type Settlement } from './settlement.ts';

interface PaymentInFull {
  submission: Submission;
  purchase: Purchase;
  note: string | null;
  receiptNumber: number;
}

export function decidePaymentInFull(occasion: Occasion, payment: PaymentInFull): Settlement {
  const { submission, purchase, note } = payment;
  const contribution = contributionOf(occasion, payment.receiptNumber, {
    personId: submission.personId,
    description: purchase.name,
    purpose: purchase.purpose,
    fundId: purchase.fundId,
    categoryId: purchase.categoryId,
    paymentPlanId: null,
    installmentId: null,
    formSubmissionId: submission.id,
  });
  const { id, orgId, amountCents } = contribution;
  const standing = {
    payerName: submission.payerName,
    balanceCents: cents(0),
    nextPayment: null,
    rescheduled: false,
    note,
  };
  return {
    contribution,
    audit: [
      {
        orgId,
        actor: actorOf(occasion.attempt),
        action: 'contribution.recorded',
        subjectId: id,
        details: { amountCents },
      },
    ],
    emails: [receiptEmail(contribution, submission.payerEmail, standing)],
  };
}
