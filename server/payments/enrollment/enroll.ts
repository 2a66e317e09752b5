import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { cents } from '../../../shared/platform/money.ts';
import { queueEmails } from '../../notifications/mail/queue-emails.ts';
import { recordAudit } from '../../orgs/audit/audit-log.ts';
import { findOrCreatePerson } from '../../people/find-or-create-people.ts';
import { findPaymentMethod, type MethodToSave, savePaymentMethod } from '../../people/payment-methods.ts';
import { recordAuthorization } from '../../plans/authorization.ts';
import type { Ledger } from '../../plans/ledger.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { storeNewPlans } from '../../plans/store-new-plans.ts';
import { storeSubmission } from '../../plans/submissions/store-submission.ts';
import type { Submission } from '../../plans/submissions/tables.ts';
import type { Transaction } from '../../platform/app.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { newId } from '../../platform/ids.ts';
import { recordCheckoutDeclaration } from '../../tax/gift-aid/checkout-declaration.ts';
import { newPlan } from './new-plan.ts';
import { type Checkout, Checkouts } from './tables.ts';

interface FirstPayment {
  attemptId: string;
  isPending: boolean;
  methodToSave: MethodToSave | null;
  /** A method that the payer had saved before. */
  savedMethodId: string | null;
}

/**
 * Turns a locked checkout into a person, a submission and, if the payer chose one, a plan. None of them is stored
 * before the gateway has accepted the payment method, so a declined checkout leaves nothing to clean up.
 */
export async function enroll(
  tx: Transaction,
  checkout: Checkout,
  payment: FirstPayment | null,
): Promise<{ submission: Submission; ledger: Ledger | null }> {
  const submission = await recordSubmission(tx, checkout, payment?.attemptId ?? null);
  const { orgId, agreement } = checkout;
  const { purchase } = agreement;
  if (purchase?.option.kind !== 'plan') return { submission, ledger: null };

  const { option } = purchase;
  const method = payment?.methodToSave
    ? await savePaymentMethod(tx, submission.personId, payment.methodToSave)
    : await findPaymentMethod(tx, orgId, option.autoCharge ? (payment?.savedMethodId ?? null) : null);
  const ledger = newPlan({
    id: checkout.id,
    agreement,
    purchase,
    option,
    submission,
    method,
    status: payment?.isPending ? 'pending' : 'active',
  });
  const { plan } = ledger;
  await storeNewPlans(tx, [ledger], { publishesEvents: true });

  const entry = { orgId, actor: { type: 'payer' }, subjectId: plan.id, planId: plan.id } as const;
  await recordAudit(tx, [
    { ...entry, action: 'plan.created', details: { totalAmountCents: plan.totalAmountCents } },
  ]);
  await recordAuthorization(tx, plan);
  await queueEmails(tx, [
    planEmail(plan, plan.id, {
      kind: 'plan_confirmation',
      lines: purchase.lines,
      option,
      methodDescription: method && describeMethod(method),
      acceptedAt: agreement.acceptedAt,
      note: agreement.confirmationMessage,
    }),
  ]);
  return { submission, ledger };
}

async function recordSubmission(
  tx: Transaction,
  { id, orgId, formId, agreement }: Checkout,
  attemptId: string | null,
): Promise<Submission> {
  const { payer, purchase } = agreement;
  const person = await findOrCreatePerson(tx, orgId, payer);
  const now = tx.clock.now();
  const submission: Submission = {
    id: newId(),
    orgId,
    formId,
    personId: person.id,
    formTitle: agreement.formTitle,
    payerName: payer.name,
    payerEmail: payer.email,
    payerPhone: payer.phone,
    answers: agreement.answers,
    paymentOption: purchase?.option.kind ?? null,
    totalAmountCents: purchase?.option.totalAmountCents ?? null,
    orderLines: purchase?.lines ?? [],
    discountCents: purchase?.option.kind === 'full' ? purchase.option.discountCents : cents(0),
    currency: purchase?.currency ?? null,
    createdAt: now,
  };
  await storeSubmission(tx, submission);
  if (agreement.giftAid)
    await recordCheckoutDeclaration(tx, agreement.giftAid, {
      orgId,
      person,
      submissionId: submission.id,
      email: payer.email,
    });
  await updateRows(tx.db, Checkouts, [
    { id, orgId, formSubmissionId: submission.id, attemptId, updatedAt: now },
  ]);
  return submission;
}
