import { CHANGE_PERMISSIONS, type PlanChange } from '../../../shared/payments/plan-change-schemas.ts';
import { assertPermitted, type Caller } from '../../orgs/org.ts';
import { findPaymentMethod } from '../../people/payment-methods.ts';
import type { PaymentMethod } from '../../people/tables.ts';
import { authorize } from '../../plans/authorization.ts';
import { Contributions } from '../../plans/contributions/tables.ts';
import { type Ledger, scheduleOf } from '../../plans/ledger.ts';
import { lockLedger } from '../../plans/ledger-store.ts';
import type { App, Transaction } from '../../platform/app.ts';
import { digestOf } from '../../platform/digest.ts';
import { AppError } from '../../platform/errors.ts';
import { releaseAbandonedInstallments } from '../attempts/payer-attempts.ts';
import { type Attempt, Attempts, OPEN_STATUSES } from '../attempts/tables.ts';
import { decideCorrection } from '../reversals/decide-reversal.ts';
import { lockPaymentState } from '../reversals/payment-state.ts';
import { type ChangeContext, changeContextOf, type ChangeDecision } from './change-decision.ts';
import { assertMayRetry, METHOD_BARRED_MESSAGE } from './charge-now.ts';
import { decideChange } from './decide-change.ts';
import { needsAcceptance } from './needs-acceptance.ts';

export interface PreparedChange {
  change: PlanChange;
  before: Ledger;
  decision: ChangeDecision;
  context: ChangeContext;
  method: PaymentMethod | null;
  openAttempts: Attempt[];
  needsAcceptance: boolean;
  previewId: string;
}

/**
 * A digest of the plan's status, authorization and schedule, used to notice that a plan has changed since a preview or
 * a proposal.
 */
export function planDigestOf(ledger: Ledger): string {
  return digestOf([ledger.plan.status, ledger.plan.authorizationAccepted, scheduleOf(ledger)]);
}

export function openAttemptsOf({ db }: App, orgId: string, planId: string): Promise<Attempt[]> {
  return db.find(Attempts, { orgId, paymentPlanId: planId, status: { $in: [...OPEN_STATUSES] } });
}

/**
 * Locks the plan and works out what a change would do. It writes nothing, so the preview and the real change both use
 * it.
 */
export async function prepareChange(
  tx: Transaction,
  caller: Caller,
  planId: string,
  change: PlanChange,
  mode: 'preview' | 'apply',
): Promise<PreparedChange> {
  const { org } = caller;
  assertPermitted(caller, CHANGE_PERMISSIONS[change.type]);
  if (change.type === 'skip' && change.how === 'forgive') assertPermitted(caller, 'payments.forgive');

  let before = await lockLedger(tx, org.id, planId, 'all');
  let openAttempts = await openAttemptsOf(tx, org.id, planId);
  if (mode === 'preview') {
    before = releaseAbandonedInstallments(before, openAttempts);
    openAttempts = openAttempts.filter(({ status }) => status !== 'requires_action');
  }
  // Pausing or canceling must always be possible. Any other change waits for the payment in progress, because it would
  // be decided on figures that are about to change.
  if (
    change.type !== 'pause' &&
    change.type !== 'cancel' &&
    openAttempts.some(({ status }) => status !== 'pending')
  ) {
    throw new AppError(
      'conflict',
      'A payment on this plan is in progress. Try again when it has an outcome.',
    );
  }

  const context = changeContextOf(tx, org, before.plan.currency);
  const decision =
    change.type === 'reversePayment'
      ? await decidePaymentCorrection(tx, caller, before, change.contributionId)
      : decideChange(before, change, context);
  if (change.type === 'resume' && before.plan.isMethodBarred)
    throw new AppError('conflict', METHOD_BARRED_MESSAGE);
  if (change.type !== 'reversePayment') assertWithinPendingConsent(before, decision.ledger, openAttempts);
  const method = await findPaymentMethod(tx, org.id, before.plan.paymentMethodId);
  if (change.type === 'retry') assertMayRetry(before, method);
  return {
    change,
    before,
    decision,
    context,
    method,
    openAttempts,
    // A reversal only restores what the payer had authorized before the mistaken payment was entered.
    needsAcceptance: change.type !== 'reversePayment' && needsAcceptance(before, decision.ledger),
    previewId: digestOf([planDigestOf(before), planDigestOf(decision.ledger)]),
  };
}

/**
 * Consent given with a new bank account takes effect days later, and covers only the schedule that the payer was shown.
 * So refuse a change that would charge more or sooner than that schedule.
 */
function assertWithinPendingConsent(before: Ledger, after: Ledger, openAttempts: Attempt[]): void {
  for (const { consent, createdAt } of openAttempts) {
    if (consent && needsAcceptance(authorize(before, consent, createdAt), after)) {
      throw new AppError(
        'conflict',
        'That is more or sooner than the payer has just accepted. Propose it once their bank account has cleared.',
      );
    }
  }
}

async function decidePaymentCorrection(
  tx: Transaction,
  { org, actor }: Caller,
  ledger: Ledger,
  id: string,
): Promise<ChangeDecision> {
  const payment = await tx.db.findOne(Contributions, {
    orgId: org.id,
    id,
    paymentPlanId: ledger.plan.id,
    kind: 'payment',
  });
  if (!payment) throw new AppError('not_found', 'This plan has no such payment.');
  if (!payment.offlineMethod)
    throw new AppError(
      'conflict',
      'This money really moved through the payment provider, so it can be refunded but not reversed.',
    );
  const state = { ...(await lockPaymentState(tx, org, payment)), ledger };
  if (state.refundableCents !== payment.amountCents)
    throw new AppError('conflict', 'This payment has been reversed or refunded already.');
  const correction = decideCorrection(state, actor);
  return { ledger: correction.ledger ?? ledger, forgiven: correction.forgiven, correction };
}
