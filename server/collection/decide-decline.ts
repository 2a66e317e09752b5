import type { Decline } from '../gateways/gateway.ts';
import {
  balanceOf,
  changeInstallments,
  changeStatus,
  type Ledger,
  releaseInstallments,
} from '../plans/ledger.ts';
import { planEmail } from '../plans/plan-email.ts';
import { DECLINE_WORDING } from './decline-wording.ts';
import { nextRetryDate } from './retry-date.ts';
import { type Occasion, planAudit, type Settlement, statusAudit } from './settlement.ts';

/** A declined automatic charge: a retry is set or the plan stops, and the people concerned are told. */
export function decideDecline(
  occasion: Occasion,
  before: Ledger,
  decline: Decline,
  staffEmails: string[],
): Settlement {
  const { org, now, today, attempt, methodDescription } = occasion;
  const { plan } = before;
  const installment = before.installments.find(
    (each) => each.status === 'processing' && each.paymentId === attempt.id,
  );
  // A payer who is at the page sees the decline there. It uses no retry and sends no mail.
  if (!installment || attempt.operation !== 'installment')
    return { ledger: releaseInstallments(before, attempt.id) };

  const reason = DECLINE_WORDING[decline.reason];
  const retryCount = installment.retryCount + 1;
  const firstFailedOn = installment.firstFailedOn ?? today;
  const retries = {
    retryDays: org.retryDays,
    maxRetryAttempts: plan.maxRetryAttempts,
    firstFailedOn,
    declineCount: retryCount,
  };
  const retryDate = decline.mayRetry ? nextRetryDate(retries, today) : null;

  const declined = changeInstallments(
    before,
    (each) =>
      each === installment && {
        status: 'failed',
        failedAt: now,
        firstFailedOn,
        retryCount,
        nextRetryDate: retryDate,
        lastError: reason,
      },
  );
  const ledger = retryDate ? declined : changeStatus(declined, org.retryEndStatus, now);

  const { amountCents } = attempt;
  const failure = { amountCents, dueDate: installment.dueDate, reason, methodDescription };
  const notices = (retryDate ? [] : staffEmails).map((to) => ({
    ...planEmail(plan, `${attempt.id}:${to}`, {
      kind: 'plan_failed_notice',
      ...failure,
      payerEmail: plan.donorEmail,
      balanceCents: balanceOf(plan),
      tryCount: retryCount,
    }),
    to,
  }));
  const details = { attemptId: attempt.id, amountCents, code: decline.code, nextRetryDate: retryDate };
  return {
    ledger,
    audit: [
      planAudit(occasion, ledger, { action: 'installment.failed', subjectId: installment.id, details }),
      ...statusAudit(occasion, before, ledger),
    ],
    emails: [
      planEmail(plan, attempt.id, { kind: 'payment_failed', ...failure, nextRetryDate: retryDate }),
      ...notices,
    ],
  };
}
