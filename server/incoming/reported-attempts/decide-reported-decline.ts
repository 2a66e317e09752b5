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

/**
 * Decides what a reported decline does to the plan. The collecting system does the retrying, so we only count the
 * declines, and fail the plan after too many.
 */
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
  // A decline may be reported after its retry has succeeded. It must not count against the next installment.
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
  const isOutOfRetries = plan.status === 'active' && retryCount > plan.maxRetryAttempts;
  const ledger = isOutOfRetries ? changeStatus(declined, 'failed', now) : withNextGift(declined, today);
  const email = planEmail(plan, attempt.id, {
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
    // The e-mail offers a pay link, and a plan that a provider collects has none.
    emails: plan.collection === 'manual' ? [email] : [],
  };
}
