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
import {
  contributionOf,
  contributionFieldsOf,
  receiptEmail,
  receiptDetailsOf,
} from './contribution-and-emails.ts';

/** What a payment was made for and can still pay. Any money beyond that is an overpayment. */
interface PayableItems {
  installments: Installment[];
  downPaymentCents?: Cents;
}

/**
 * Decides what a successful payment does to its plan. The money is allocated to installments and receipted, and the
 * plan completes, becomes active again or carries on.
 */
export function decidePlanPayment(
  statusChange: AttemptStatusChange,
  before: Ledger,
  payable: PayableItems,
): Settlement {
  const { attempt, actor, now, movedAt, movedOn } = statusChange;
  const when = { now, today: movedOn };
  const contributionId = newId();
  const { ledger: paid, allocations } = allocatePayment(before, {
    ...payable,
    contributionId,
    amountCents: cents(attempt.amountCents - attempt.coveredFeeCents),
    paidAt: movedAt,
  });
  const withStatus = updatePlanStatus(releaseInstallments(paid, attempt.id), when, {
    payerActed: attempt.operation !== 'installment',
  });
  // Missed installments were moved when this bank debit was sent, so do not move them again. By the time the debit
  // clears, the next installment may rightly be due.
  const wereMissedAlreadyMoved = statusChange.previousStatus === 'pending' && before.plan.status === 'active';
  const rescheduled = wereMissedAlreadyMoved ? withStatus : moveMissedLater(withStatus, movedOn);
  const ledger = endIfNothingOwed(rescheduled, when);

  const { plan } = ledger;
  const installments = payable.installments.filter(({ id }) =>
    allocations.some(({ installmentId }) => installmentId === id),
  );
  // If none of the payment was owed, its covered fee counts as overpaid too, so that the whole amount can be refunded.
  const coveredFeeCents = allocations.length > 0 ? attempt.coveredFeeCents : cents(0);
  const contribution = contributionOf(statusChange, {
    id: contributionId,
    ...contributionFieldsOf(plan),
    description: describePayment(plan, installments, Boolean(payable.downPaymentCents)),

    installmentId: installments[0]?.id ?? null,
    coveredFeeCents,
    excessCents: cents(attempt.amountCents - coveredFeeCents - sumCents(allocations)),
  });

  const receipt = receiptEmail(
    contribution,
    plan.donorEmail,
    receiptDetailsOf(ledger, rescheduled !== withStatus && plan.kind !== 'recurring'),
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
