import { retryDaysOf } from '../../../shared/payments/retry-days.ts';
import { addDays, type CalendarDate, laterOf } from '../../../shared/platform/calendar.ts';
import { describeDecline } from '../../gateways/decline-wording.ts';
import type { Remedy } from '../../notifications/mail/messages.ts';
import type { NewEmail } from '../../notifications/mail/queue-emails.ts';
import {
  balanceOf,
  changeInstallments,
  changePlan,
  changeStatus,
  firstChargeDateOf,
  installmentsHeldBy,
  type Ledger,
  releaseInstallments,
} from '../../plans/ledger.ts';
import { auditOfLedgerChange, planAudit } from '../../plans/plan-audit.ts';
import { planEmail } from '../../plans/plan-email.ts';
import type { Settlement } from '../../plans/settlement.ts';
import type { Installment } from '../../plans/tables.ts';
import { oweDownPayment } from '../../plans/take-back.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { afterPayday, lastDayToWait } from './payday-retry.ts';
import { nextRetryDate } from './retry-date.ts';

/** Nacha's limit on presenting a returned debit again. We apply the same limit to Bacs. */
export const MOST_BANK_RETRIES = 2;

export function describeFailure({ attempt, methodType }: AttemptStatusChange): string {
  return describeDecline(attempt.declineReason ?? 'processing_error', methodType);
}

/** Decides what happens to a plan when one of its attempts is declined or canceled. */
export function decideFailure(statusChange: AttemptStatusChange, before: Ledger): Settlement {
  const { attempt, gatewayAnswer, previousStatus } = statusChange;
  const held = installmentsHeldBy(before, attempt.id);
  if (attempt.operation === 'installment' && attempt.status === 'declined' && held[0])
    return decideDecline(statusChange, before, held[0]);
  if (attempt.operation !== 'installment' && previousStatus === 'pending')
    return decideBouncedDebit(statusChange, before, held);

  // What remains is a fault of ours, or a decline that the payer saw at the page. Neither uses up a retry or sends
  // mail.
  const released = releaseInstallments(before, attempt.id);
  const willBeRefusedAgain =
    attempt.operation === 'installment' &&
    gatewayAnswer.kind === 'refused' &&
    gatewayAnswer.reason === 'invalid_request';
  const isHeld = ({ id }: Installment): boolean => held.some((each) => each.id === id);
  return {
    ledger: changeInstallments(
      released,
      (each) => willBeRefusedAgain && isHeld(each) && { nextRetryDate: earliestNextTry(statusChange) },
    ),
  };
}

/**
 * Returns tomorrow, or the debit's collection date if that is later. A Direct Debit can fail before that date, and the
 * next try may be on a card, which would otherwise be charged early.
 */
function earliestNextTry({ attempt, today }: AttemptStatusChange): CalendarDate {
  return laterOf(addDays(today, 1), attempt.request.collectOn ?? today);
}

/** Decides on a declined automatic charge: either a retry is scheduled or the plan stops. */
function decideDecline(
  statusChange: AttemptStatusChange,
  before: Ledger,
  installment: Installment,
): Settlement {
  const { org, now, today, attempt, gatewayAnswer } = statusChange;
  const { plan } = before;
  const declineCount = installment.retryCount + 1;
  const firstFailedOn = installment.firstFailedOn ?? today;
  const maxRetryAttempts = Math.min(
    plan.maxRetryAttempts,
    (statusChange.methodType ?? 'card') !== 'card' ? MOST_BANK_RETRIES : Infinity,
  );
  // A debit can fail days after the payer has changed to another method, and that failure says nothing about the new
  // method.
  const hasNewMethod = plan.paymentMethodId !== attempt.paymentMethodId;
  const mayRetry = gatewayAnswer.kind === 'declined' && gatewayAnswer.decline.mayRetry;
  const waitsForPayday = org.retryPayday !== 'none';
  const planned = mayRetry
    ? nextRetryDate(
        {
          retryDays: retryDaysOf(org),
          maxRetryAttempts,
          firstFailedOn,
          declineCount,
          keepsGaps: waitsForPayday,
        },
        today,
      )
    : null;
  const paydayAdjusted =
    planned && waitsForPayday && attempt.declineReason === 'insufficient_funds' && !hasNewMethod
      ? afterPayday(org.retryPayday, planned, { firstFailedOn, lastDay: lastDayToWait(before, installment) })
      : planned;
  const retryDate =
    plan.status !== 'active'
      ? null
      : (paydayAdjusted ?? (hasNewMethod ? earliestNextTry(statusChange) : null));

  const changes = {
    ...failedInstallmentFields(statusChange),
    firstFailedOn,
    retryCount: declineCount,
    nextRetryDate: retryDate,
  };
  const isMethodBarred = plan.isMethodBarred || (!mayRetry && !hasNewMethod);
  const declined = changeInstallments(
    changePlan(before, { isMethodBarred }),
    (each) => each === installment && changes,
  );
  const ledger =
    retryDate || plan.status !== 'active' ? declined : changeStatus(declined, org.retryEndStatus, now);
  const remedyIfNotPaused = attempt.declineReason === 'authentication_required' ? 'confirm' : 'stopped';
  const remedyWithoutRetry = ledger.plan.status === 'paused' ? 'paused' : remedyIfNotPaused;
  return withAuditAndEmails(statusChange, before, ledger, {
    remedy: retryDate ? 'retry' : remedyWithoutRetry,
    retryDate,
    plannedRetryDate: retryDate && planned !== paydayAdjusted ? planned : null,
    installments: [{ ...installment, ...changes }],
  });
}

/**
 * Decides on a bank debit that the payer began at a checkout or pay link, and that failed days after they left the
 * page.
 */
function decideBouncedDebit(
  statusChange: AttemptStatusChange,
  before: Ledger,
  held: Installment[],
): Settlement {
  const { attempt, now } = statusChange;
  const { plan } = before;
  const wasFirstPayment = attempt.operation === 'checkout';
  const owing =
    wasFirstPayment && plan.downPaymentAmountCents > 0
      ? oweDownPayment(before, plan.downPaymentAmountCents, statusChange)
      : before;
  const installments = owing.installments.filter(
    (each) => held.includes(each) || !before.installments.includes(each),
  );
  // An installment that the payer was paying early is not late, so it goes back to waiting for its own date.
  const isLate = (each: Installment): boolean =>
    installments.includes(each) && firstChargeDateOf(plan, each) <= statusChange.today;
  const declined = releaseInstallments(
    changeInstallments(owing, (each) => isLate(each) && failedInstallmentFields(statusChange)),
    attempt.id,
  );

  if (!wasFirstPayment)
    return withAuditAndEmails(statusChange, before, declined, {
      remedy: 'pay',
      retryDate: null,
      installments,
    });
  // The plan's first debit failed, so the gateway never saved the bank account and there is no method to retry with.
  const ledger = changeStatus(changePlan(declined, { paymentMethodId: null }), 'failed', now);
  return withAuditAndEmails(statusChange, before, ledger, {
    remedy: 'stopped',
    retryDate: null,
    installments,
  });
}

function failedInstallmentFields(statusChange: AttemptStatusChange): Partial<Installment> {
  return {
    status: 'failed',
    failedAt: statusChange.now,
    lastError: describeFailure(statusChange),
    lastDeclineReason: statusChange.attempt.declineReason,
  };
}

interface Failure {
  remedy: Remedy;
  retryDate: CalendarDate | null;
  /** The day first planned for the retry. Set only if the retry was put off to wait for a payday. */
  plannedRetryDate?: CalendarDate | null;
  installments: Installment[];
}

/**
 * Adds the audit rows and e-mails for a failure. The payer is mailed unless the plan is canceled, and staff are mailed
 * if the failure stops the plan.
 */
function withAuditAndEmails(
  statusChange: AttemptStatusChange,
  before: Ledger,
  ledger: Ledger,
  { remedy, retryDate, plannedRetryDate, installments }: Failure,
): Settlement {
  const { attempt, actor, today, methodDescription } = statusChange;
  const { plan } = ledger;
  const { amountCents } = attempt;
  const failure = {
    amountCents,
    dueDate: installments[0]?.dueDate ?? today,
    reason: describeFailure(statusChange),
    methodDescription,
  };
  const staffNotice = (to: string): NewEmail => ({
    ...planEmail(plan, `${attempt.id}:${to}`, {
      kind: 'plan_failed_notice',
      ...failure,
      payerEmail: plan.donorEmail,
      balanceCents: balanceOf(plan),
      tryCount: Math.max(1, installments[0]?.retryCount ?? 1),
    }),
    to,
  });
  const details = {
    attemptId: attempt.id,
    amountCents,
    code: attempt.detail,
    nextRetryDate: retryDate,
    ...(plannedRetryDate && { plannedRetryDate }),
  };
  return {
    ledger,
    audit: [
      ...installments.map(({ id }) =>
        planAudit(actor, ledger, {
          action: 'installment.failed',
          subjectId: id,
          details: { ...details, sharedBy: installments.length },
        }),
      ),
      ...auditOfLedgerChange(actor, before, ledger),
    ],
    emails: [
      ...(plan.status === 'canceled'
        ? []
        : [
            planEmail(plan, attempt.id, {
              kind: 'payment_failed',
              ...failure,
              remedy,
              nextRetryDate: retryDate,
            }),
          ]),
      ...(plan.status === before.plan.status ? [] : statusChange.staffEmails.map(staffNotice)),
    ],
  };
}
