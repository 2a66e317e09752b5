import type { Contribution } from '../contributions/tables.ts';
import type { MessageOf } from '../mail/messages.ts';
import type { NewEmail } from '../mail/queue-emails.ts';
import { newId } from '../platform/ids.ts';
import type { Occasion } from './settlement.ts';

type Filing = Pick<
  Contribution,
  | 'personId'
  | 'description'
  | 'purpose'
  | 'fundId'
  | 'categoryId'
  | 'paymentPlanId'
  | 'installmentId'
  | 'formSubmissionId'
>;

export type Receipted = Contribution & { receiptNumber: number };

export function contributionOf(occasion: Occasion, receiptNumber: number, filing: Filing): Receipted {
  const { attempt, now, today, methodDescription } = occasion;
  return {
    ...filing,
    id: newId(),
    orgId: attempt.orgId,
    amountCents: attempt.amountCents,
    currency: attempt.currency,
    receivedAt: now,
    receivedOn: today,
    receiptNumber,
    methodDescription,
    attemptId: attempt.id,
    createdAt: now,
  };
}

type Standing = Pick<
  MessageOf<'receipt'>,
  'payerName' | 'balanceCents' | 'nextPayment' | 'rescheduled' | 'note'
>;

export function receiptEmail(contribution: Receipted, to: string, standing: Standing): NewEmail {
  const { receiptNumber, description, purpose, amountCents, currency, receivedOn, methodDescription } =
    contribution;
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
      currency,
      receivedOn,
      methodDescription,
      ...standing,
    },
  };
}
