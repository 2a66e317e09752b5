import type { AttemptReceipt, AttemptReport } from '../../../shared/payer/pledge-schemas.ts';
import { dateIn } from '../../../shared/platform/calendar.ts';
import type { DeclineReason } from '../../gateways/gateway.ts';
import { type NewEvent, publishEvents } from '../../notifications/events/publish-events.ts';
import { type Caller, todayAt } from '../../orgs/org.ts';
import { withdrawWaitingPayments } from '../../payments/plan-changes/withdraw-payments.ts';
import { type Ledger, owedOn } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import { storeSettlements } from '../../plans/settlement.ts';
import type { Plan } from '../../plans/tables.ts';
import { getPlan } from '../../plans/view-plan.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { after, MINUTE_MS } from '../../platform/clock.ts';
import { query, sql } from '../../platform/database/sql.ts';
import { insertRows, updateRows } from '../../platform/database/write-rows.ts';
import { AppError, refuseProblems } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';
import { decideReportedDecline } from './decide-reported-decline.ts';
import { recordReportedPayment } from './record-reported-payment.ts';
import { type ReportedAttempt, ReportedAttempts } from './tables.ts';

const STORED_STATUSES = { PENDING: 'pending', FAILED: 'declined', SUCCESS: 'succeeded' } as const;
const REPORTED_STATUSES = { pending: 'PENDING', declined: 'FAILED', succeeded: 'SUCCESS' } as const;

/** An attempt's status only moves to a higher rank, so its reports can arrive in any order. */
const STATUS_RANKS = { pending: 0, declined: 1, succeeded: 2 };

const CLOCK_SKEW_MS = 5 * MINUTE_MS;

const DECLINE_REASONS: DeclineReason[] = [
  'insufficient_funds',
  'expired_card',
  'incorrect_details',
  'authentication_required',
  'authentication_failed',
  'method_unusable',
  'processing_error',
];

/** Records another system's report of its own attempt to collect a plan. Safe to repeat, in any order. */
export async function reportAttempt(
  app: App,
  caller: Caller,
  report: AttemptReport,
): Promise<AttemptReceipt> {
  const { org } = caller;
  const { providerReference } = report;
  const plan = await getPlan(app, org, report.pledgeId);
  if (plan.collection === 'automatic')
    throw new AppError(
      'conflict',
      'Pledgeline charges this pledge itself, so no result can be reported for it.',
    );
  if (plan.isMirrored)
    throw new AppError(
      'conflict',
      'Pledgeline reads this pledge’s payments from its provider, so none can be reported.',
    );
  if (report.currency !== plan.currency) refuseProblems({ currency: `This pledge is in ${plan.currency}.` });

  const isNewMoney =
    report.status === 'SUCCESS' &&
    (await app.db.count(ReportedAttempts, { orgId: org.id, providerReference, status: 'succeeded' })) === 0;
  if (isNewMoney) await withdrawWaitingPayments(app, org, plan.id);
  return inTransaction(app, (tx) => writeReport(tx, caller, report));
}

async function writeReport(tx: Transaction, caller: Caller, report: AttemptReport): Promise<AttemptReceipt> {
  const { org, actor } = caller;
  const { pledgeId, providerReference, amount } = report;
  const ledger = await lockLedger(tx, org.id, pledgeId, 'all');
  // Lock the reference too, since the plan's lock does not stop the same reference from arriving for another plan.
  await query(tx.db, sql`select pg_advisory_xact_lock(hashtext(${`report ${org.id} ${providerReference}`}))`);
  const known = await tx.db.findOne(ReportedAttempts, { orgId: org.id, providerReference });
  if (known && (known.paymentPlanId !== pledgeId || known.amountCents !== amount))
    throw new AppError('conflict', 'This providerReference was reported for another pledge or amount.');
  const status = STORED_STATUSES[report.status];
  if (known && STATUS_RANKS[status] <= STATUS_RANKS[known.status]) return receiptOf(known, true);
  if (!known && !isExpectedAmount(ledger, amount))
    refuseProblems({ amount: `This pledge is for ${ledger.plan.installmentAmountCents} minor units.` });

  const now = tx.clock.now();
  const attempt: ReportedAttempt = {
    id: known?.id ?? newId(),
    orgId: org.id,
    paymentPlanId: pledgeId,
    providerReference,
    status,
    amountCents: amount,
    currency: report.currency,
    declineReason: status === 'declined' ? declineReasonIn(report) : null,
    contributionId: null,
    attemptedAt: attemptTimeOf(report, now),
  };
  const attemptedOn = dateIn(org.timeZone, attempt.attemptedAt);
  if (status === 'succeeded') {
    const payment = { amountCents: amount, receivedOn: attemptedOn };
    attempt.contributionId = await recordReportedPayment(tx, caller, ledger, payment);
  } else if (status === 'declined') {
    const context = { actor, attemptedOn, now, today: todayAt(tx, org) };
    await storeSettlements(tx, [ledger], [decideReportedDecline(ledger, attempt, context)]);
  }
  if (known) await updateRows(tx.db, ReportedAttempts, [attempt]);
  else await insertRows(tx.db, ReportedAttempts, [attempt]);
  await publishEvents(tx, [eventOf(attempt, ledger.plan)]);
  return receiptOf(attempt, false);
}

function eventOf(
  { id: attemptId, orgId, status, amountCents, currency, declineReason }: ReportedAttempt,
  plan: Plan,
): NewEvent {
  const data = {
    attemptId,
    planId: plan.id,
    personId: plan.personId,
    status,
    amountCents,
    currency,
    declineReason,
    nextRetryDate: null,
  };
  return { orgId, type: status === 'declined' ? 'attempt.failed' : `attempt.${status}`, data };
}

/**
 * An earlier installment's amount is accepted too, since the provider may have charged before the pledge was changed.
 */
function isExpectedAmount({ plan, installments }: Ledger, amountCents: number): boolean {
  return (
    amountCents === plan.installmentAmountCents ||
    installments.some((each) => amountCents === each.amountCents || amountCents === owedOn(each))
  );
}

function attemptTimeOf({ attemptAt }: AttemptReport, now: Date): Date {
  const given = attemptAt ? new Date(attemptAt) : now;
  if (given > after(now, CLOCK_SKEW_MS) || given.getUTCFullYear() < 2000)
    refuseProblems({ attemptAt: 'Give a time from the year 2000 up to now.' });
  return given < now ? given : now;
}

function declineReasonIn({ failureReason }: AttemptReport): DeclineReason {
  const code = failureReason?.toLowerCase().replaceAll(' ', '_');
  return DECLINE_REASONS.find((each) => each === code) ?? 'declined';
}

function receiptOf({ id, status, contributionId }: ReportedAttempt, isRepeat: boolean): AttemptReceipt {
  return { attemptId: id, status: REPORTED_STATUSES[status], isRepeat, contributionId };
}
