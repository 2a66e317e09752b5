import { cents } from '../../shared/money.ts';
import { allocatePayment } from '../plans/allocate-payment.ts';
import {
  balanceOf,
  changeStatus,
  type Ledger,
  moveMissedLater,
  owedOn,
  waitingInstallments,
} from '../plans/ledger.ts';
import { planEmail } from '../plans/plan-email.ts';
import { newId } from '../platform/ids.ts';
import { describePayment } from './describe-payment.ts';
import { contributionOf, type Receipted, receiptEmail } from './record-payment.ts';
import { type Occasion, planAudit, type Settlement, statusAudit } from './settlement.ts';

/** Money has arrived for a plan: it is shared out and receipted, and the plan completes, revives or carries on. */
export function decidePlanPayment(occasion: Occasion, before: Ledger, receiptNumber: number): Settlement {
  const { attempt, now, today } = occasion;
  const contributionId = newId();
  const downPaymentCents = attempt.operation === 'checkout' ? before.plan.downPaymentAmountCents : cents(0);
  const { ledger: paid, shares } = allocatePayment(before, {
    contributionId,
    amountCents: attempt.amountCents,
    attemptId: attempt.id,
    downPaymentCents,
    paidAt: now,
  });
  const moved = moveMissedLater(paid, today);
  const ledger = balanceOf(moved.plan) === 0 ? changeStatus(moved, 'completed', now) : revived(moved, now);

  const { plan } = ledger;
  const installments = shares.flatMap(({ installment }) => installment ?? []);
  const contribution: Receipted = {
    ...contributionOf(occasion, receiptNumber, {
      personId: plan.personId,
      description: describePayment(plan, installments, downPaymentCents > 0),
      purpose: plan.purpose,
      fundId: plan.fundId,
      categoryId: plan.categoryId,
      paymentPlanId: plan.id,
      installmentId: installments[0]?.id ?? null,
      formSubmissionId: plan.formSubmissionId,
    }),
    id: contributionId,
  };

  const [next] = waitingInstallments(ledger);
  const rescheduled = moved !== paid;
  const justCompleted = plan.status === 'completed' && before.plan.status !== 'completed';
  return {
    ledger,
    contribution,
    allocations: shares.map(({ installment, amountCents }) => ({
      id: newId(),
      orgId: plan.orgId,
      contributionId,
      installmentId: installment?.id ?? null,
      amountCents,
    })),
    audit: [
      ...shares.map(({ installment, amountCents }) =>
        planAudit(occasion, ledger, {
          action: installment ? 'installment.charged' : 'contribution.recorded',
          subjectId: installment?.id ?? contributionId,
          details: { attemptId: attempt.id, contributionId, amountCents },
        }),
      ),
      ...(rescheduled
        ? [
            planAudit(occasion, ledger, {
              action: 'plan.rescheduled',
              details: { nextDueDate: next?.dueDate },
            }),
          ]
        : []),
      ...statusAudit(occasion, before, ledger),
    ],
    emails: [
      receiptEmail(contribution, plan.donorEmail, {
        payerName: plan.donorName,
        balanceCents: balanceOf(plan),
        nextPayment:
          next && plan.status === 'active' ? { amountCents: owedOn(next), dueDate: next.dueDate } : null,
        rescheduled,
        note: null,
      }),
      ...(justCompleted
        ? [planEmail(plan, attempt.id, { kind: 'plan_completed', paidCents: plan.paidAmountCents })]
        : []),
    ],
  };
}

/** A payment or a new card brings a failed plan back. A paused or canceled one stays as staff left it. */
export function revived(ledger: Ledger, now: Date): Ledger {
  return ledger.plan.status === 'failed' ? changeStatus(ledger, 'active', now) : ledger;
}
