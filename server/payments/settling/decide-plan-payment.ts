import { type Cents, cents, sumCents } from '../../../shared/platform/money.ts';
import { allocatePayment } from '../../plans/allocate-payment.ts';
import { type Ledger, releaseInstallments } from '../../plans/ledger.ts';
import { auditOfLedgerChange, planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Installment } from '../../plans/tables.ts';
import { updatePlanStatus, endIfNothingOwed, moveMissedLater } from '../../plans/update-plan-status.ts';
import { newId } from '../../platform/ids.ts';
import { describePayment } from '../attempts/describe-payment.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { contributionOf, filingOf, receiptEmail, standingOf } from './record-payment.ts';

/** What the money was meant for and can still pay. Any more of it is an overpayment. */
interface Purpose {
  installments: Installment[];
  downPaymentCents?: Cents;
}

/** Money has arrived for a plan: it is shared out and receipted, and the plan completes, revives or carries on. */
export function decidePlanPayment(
  statusChange: AttemptStatusChange,
  before: Ledger,
  purpose: Purpose,
): Settlement {
  const { attempt, actor, now, movedAt, movedOn } = statusChange;
  const when = { now, today: movedOn };
  const contributionId = newId();
  const { ledger: paid, allocations } = allocatePayment(before, {
    ...purpose,
    contributionId,
    amountCents: cents(attempt.amountCents - attempt.coveredFeeCents),
    paidAt: movedAt,
  });
  const going = updatePlanStatus(releaseInstallments(paid, attempt.id), when, {
    payerActed: attempt.operation !== 'installment',
  });
  // A debit made room for itself when it began. By the time it clears, the next installment may rightly be due.
  const madeRoomBefore = statusChange.previousStatus === 'pending' && before.plan.status === 'active';
  const spaced = madeRoomBefore ? going : moveMissedLater(going, movedOn);
  const ledger = endIfNothingOwed(spaced, when);

  const { plan } = ledger;
  const installments = purpose.installments.filter(({ id }) =>
    allocations.some(({ installmentId }) => installmentId === id),
  );
  // A payment that was not owed at all goes back whole, with its fee.
  const coveredFeeCents = allocations.length > 0 ? attempt.coveredFeeCents : cents(0);
  const contribution = contributionOf(statusChange, {
    id: contributionId,
    ...filingOf(plan),
    description: describePayment(plan, installments, Boolean(purpose.downPaymentCents)),

    installmentId: installments[0]?.id ?? null,
    coveredFeeCents,
    excessCents: cents(attempt.amountCents - coveredFeeCents - sumCents(allocations)),
  });

  const receipt = receiptEmail(
    contribution,
    plan.donorEmail,
    standingOf(ledger, spaced !== going && plan.kind !== 'recurring'),
  );
  const justCompleted =
    plan.status === 'completed' && before.plan.status !== 'completed' && plan.kind !== 'one_off';
  const details = { attemptId: attempt.id, contributionId, amountCents: attempt.amountCents };
  return {
    ledger,
    contribution,
    allocations,
    audit: [
      ...(installments.length === 0
        ? [planAudit(actor, ledger, { action: 'contribution.recorded', subjectId: contributionId, details })]
        : []),
      ...installments.map(({ id }) =>
        planAudit(actor, ledger, {
          action: 'installment.charged',
          subjectId: id,
          details: { ...details, sharedBy: installments.length },
        }),
      ),
      ...auditOfLedgerChange(actor, before, ledger),
    ],
    emails: [
      receipt,
      ...(justCompleted
        ? [planEmail(plan, attempt.id, { kind: 'plan_completed', paidCents: plan.paidAmountCents })]
        : []),
    ],
  };
}
