import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type Settlement, storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { replanFor } from '../../platform/database/replan.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { attemptAfter, type GatewayAnswer } from '../attempts/attempt-after.ts';
import { lockAttempts, type LockedRows } from '../attempts/lock-attempts.ts';
import { type Attempt, Attempts, isOpen } from '../attempts/tables.ts';
import { attemptEvents } from './attempt-events.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { describeStatusChanges, type AttemptUpdate } from './describe-status-changes.ts';
import {
  decideOnCheckout,
  completeCheckout,
  readCompletedCheckout,
  fitsCheckout,
} from './settle-on-checkout.ts';
import { settleOnPlan } from './settle-on-plan.ts';

export interface AnsweredAttempt {
  attempt: Attempt;
  gatewayAnswer: GatewayAnswer;
}

/**
 * The one place where a gateway answer changes the books, whether it came by reply, webhook or sweep. The attempt, the
 * contribution, the plan, the audit rows and the mail commit together. It is safe to repeat, in any order. Returns the
 * attempts as they now stand.
 */
export async function settleAttempts(
  app: App,
  org: Organization,
  answered: AnsweredAttempt[],
): Promise<Attempt[]> {
  if (answered.length === 0) return [];
  try {
    return await inTransaction(app, (tx) => settleTogether(tx, org, answered));
  } catch (error) {
    if (answered.length === 1) throw error;
    // Settle the attempts one at a time, so that one bad row does not keep the other payments off the books. An attempt
    // that fails again stays open for the sweep.
    const settled: Attempt[] = [];
    const failures: unknown[] = [];
    for (const each of answered) {
      settled.push(
        ...(await settleAttempts(app, org, [each]).catch((failure: unknown) => (failures.push(failure), []))),
      );
    }
    if (failures.length > 0) throw failures[0];
    return settled;
  }
}

async function settleTogether(
  tx: Transaction,
  org: Organization,
  answered: AnsweredAttempt[],
): Promise<Attempt[]> {
  await replanFor(tx.db, answered.length);
  const locked = await lockAttempts(
    tx,
    org.id,
    answered.map(({ attempt }) => attempt),
  );
  const updates = await applyAnswers(tx, locked, answered);
  const attempts = new Map(updates.map(({ attempt }) => [attempt.id, attempt]));
  const endedOrPending = updates.filter(
    ({ before, attempt }) =>
      attempt.status !== before.status && (attempt.status === 'pending' || !isOpen(attempt)),
  );

  // Enroll before taking receipt numbers. Taking them locks the receipt counter, and from then on every other payment
  // to the organization waits for this transaction.
  for (const update of endedOrPending) await enrollIfAccepted(tx, update, locked);

  const stored = [...locked.ledgers.values()];
  const settlements: Settlement[] = [];
  for (const statusChange of await describeStatusChanges(tx, org, endedOrPending)) {
    const settlement = await settleOne(tx, statusChange, locked);
    const ledger = settlement.ledger ?? locked.ledgers.get(statusChange.attempt.paymentPlanId ?? '');
    const events = attemptEvents(statusChange, { ...settlement, ledger });
    settlements.push({ ...settlement, events });
    if (!settlement.ledger) continue;
    locked.ledgers.set(settlement.ledger.plan.id, settlement.ledger);
    attempts.set(statusChange.attempt.id, {
      ...statusChange.attempt,
      paymentPlanId: settlement.ledger.plan.id,
    });
  }

  const unchanged = new Set(locked.attempts);
  await updateRows(
    tx.db,
    Attempts,
    [...attempts.values()].filter((attempt) => !unchanged.has(attempt)),
  );
  await storeSettlements(tx, stored, settlements);
  return [...attempts.values()];
}

async function applyAnswers(
  tx: Transaction,
  { attempts, checkouts }: LockedRows,
  answered: AnsweredAttempt[],
): Promise<AttemptUpdate[]> {
  const gatewayAnswers = new Map(answered.map(({ attempt, gatewayAnswer }) => [attempt.id, gatewayAnswer]));
  const updates: AttemptUpdate[] = [];
  for (const before of attempts) {
    const gatewayAnswer = gatewayAnswers.get(before.id) ?? { kind: 'unknown', detail: 'No news.' };
    const attempt = attemptAfter(before, gatewayAnswer, tx.clock.now());
    const checkout = checkouts.get(before.checkoutId);
    const isUnmatched =
      attempt.status === 'succeeded' && !isOpen(before) && checkout && !fitsCheckout(attempt, checkout);
    if (isUnmatched && attempt.amountCents > 0) {
      const { orgId, amountCents, currency, gatewayPaymentId } = attempt;
      const subject = gatewayPaymentId ?? attempt.id;
      await raiseAttention(tx, {
        orgId,
        kind: 'unmatched_payment',
        subject,
        amountCents,
        currency,
        detail: subject,
      });
    }
    updates.push({ before, attempt: isUnmatched ? before : attempt, gatewayAnswer });
  }
  return updates;
}

/**
 * Completes the attempt's checkout if the gateway accepted the payment. The locked rows are updated to match what was
 * stored: the completed checkout and any new plan.
 */
async function enrollIfAccepted(
  tx: Transaction,
  update: AttemptUpdate,
  { checkouts, ledgers }: LockedRows,
): Promise<void> {
  const { attempt } = update;
  const checkout = checkouts.get(attempt.checkoutId);
  const isAccepted = attempt.status === 'succeeded' || attempt.status === 'pending';
  if (!checkout || checkout.formSubmissionId || !isAccepted) return;
  const { submission, ledger } = await completeCheckout(tx, update, checkout);
  checkouts.set(checkout.id, { ...checkout, formSubmissionId: submission.id, attemptId: attempt.id });
  if (ledger) ledgers.set(ledger.plan.id, ledger);
}

async function settleOne(
  tx: Transaction,
  statusChange: AttemptStatusChange,
  { checkouts, ledgers }: LockedRows,
): Promise<Settlement> {
  const { attempt } = statusChange;
  const checkout = checkouts.get(attempt.checkoutId);
  if (!checkout) {
    const ledger = ledgers.get(attempt.paymentPlanId ?? '');
    if (!ledger) throw new Error(`Attempt ${attempt.id} has neither a plan nor a checkout.`);
    return settleOnPlan(tx, statusChange, ledger);
  }

  const ledger = [...ledgers.values()].find(
    ({ plan }) => checkout.formSubmissionId && plan.formSubmissionId === checkout.formSubmissionId,
  );
  const completed = await readCompletedCheckout(tx, checkout, ledger ?? null);
  return completed ? decideOnCheckout(statusChange, checkout, completed) : {};
}
