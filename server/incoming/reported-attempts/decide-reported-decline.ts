import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { Actor } from '../../orgs/audit/audit-log.ts';
import { changeInstallments, changeStatus, type Ledger, waitingInstallments } from '../../plans/ledger.ts';
import { auditOfLedgerChange, planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import { withNextGift } from '../../plans/recurring-gift.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { NowAndToday } from '../../plans/update-plan-status.ts';
import type { ReportedAttempt } from './tables.ts';

interface DeclineContext extends NowAndToday {
  actor: Actor;
  attemptedOn: CalendarDate;
}

/** The other system does the retrying. Here the declines are only counted, and the plan fails after too many. */
export function decideReportedDecline(
  before: Ledger,
  attempt: ReportedAttempt,
  context: DeclineContext,
): Settlement {
  const { actor, attemptedOn, now, today } = context;
  const { plan } = before;
  const { amountCents, declineReason } = attempt;
  const reported = planAudit(actor, before, { action: 'plan.failure_reported', details: { amountCents } });
  const [installment] = waitingInstallments(before);
  // A decline that arrives after its retry's success must not count against the next gift.
  if (!installment || (installment.dueDate > attemptedOn && plan.paidAmountCents > 0))
    return { audit: [reported] };

  const reason = describeDecline(declineReason ?? 'declined', null);
  const retryCount = installment.retryCount + 1;
  const declined = changeInstallments(
    before,
    (each) =>
      each === installment && {
        status: 'failed',
        failedAt: now,
        firstFailedOn: each.firstFailedOn ?? attemptedOn,
        retryCount,
        lastError: reason,
        lastDeclineReason: declineReason,
      },
  );
  const isSpent = plan.status === 'active' && retryCount > plan.maxRetryAttempts;
  const ledger = isSpent ? changeStatus(declined, 'failed', now) : withNextGift(declined, today);
  const letter = planEmail(plan, attempt.id, {
    kind: 'payment_failed',
    amountCents,
    dueDate: installment.dueDate,
    reason,
    methodDescription: null,
    remedy: 'pay',
    nextRetryDate: null,
  });
  return {
    ledger,
    audit: [reported, ...auditOfLedgerChange(actor, before, ledger)],
    // The letter offers a link to pay, which a plan that a provider collects does not have.
    emails: plan.collection === 'manual' ? [letter] : [],
  };
}
