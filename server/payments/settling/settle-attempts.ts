import { raiseAttention } from '../../notifications/attention/raise-attention.ts';
import type { Organization } from '../../orgs/tables.ts';
import { type Settlement, storeSettlements } from '../../plans/settlement.ts';
import { type App, inTransaction, type Transaction } from '../../platform/app.ts';
import { replanFor } from '../../platform/database/replan.ts';
import { updateRows } from '../../platform/database/write-rows.ts';
import { attemptAfter, type GatewayAnswer } from '../attempts/attempt-after.ts';
import { lockAttempts, type Locked } from '../attempts/lock-attempts.ts';
import { type Attempt, Attempts, isOpen } from '../attempts/tables.ts';
import { attemptEvents } from './attempt-events.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';
import { describeStatusChanges, type Step } from './describe-status-changes.ts';
import { decideOnCheckout, enrollBy, enrolledBy, fitsCheckout } from './settle-on-checkout.ts';
import { settleOnPlan } from './settle-on-plan.ts';

export interface Report {
  attempt: Attempt;
  gatewayAnswer: GatewayAnswer;
}

/**
 * The one place where news of a payment changes the books, whether it came by reply, webhook or sweep. The outcome,
 * the contribution, the plan, the audit rows and the mail commit together. It is safe to repeat, in any order.
 * Returns the attempts as they now stand.
 */
export async function settleAttempts(app: App, org: Organization, reports: Report[]): Promise<Attempt[]> {
  if (reports.length === 0) return [];
  try {
    return await inTransaction(app, (tx) => settleTogether(tx, org, reports));
  } catch (error) {
    if (reports.length === 1) throw error;
    // One bad row must not keep everyone else's payments off the books. What fails again stays open for the sweep.
    const settled: Attempt[] = [];
    const failures: unknown[] = [];
    for (const report of reports) {
      settled.push(
        ...(await settleAttempts(app, org, [report]).catch(
          (failure: unknown) => (failures.push(failure), []),
        )),
      );
    }
    if (failures.length > 0) throw failures[0];
    return settled;
  }
}

async function settleTogether(tx: Transaction, org: Organization, reports: Report[]): Promise<Attempt[]> {
  await replanFor(tx.db, reports.length);
  const locked = await lockAttempts(
    tx,
    org.id,
    reports.map(({ attempt }) => attempt),
  );
  const steps = await stepsOf(tx, locked, reports);
  const attempts = new Map(steps.map(({ attempt }) => [attempt.id, attempt]));
  const eventful = steps.filter(
    ({ before, attempt }) =>
      attempt.status !== before.status && (attempt.status === 'pending' || !isOpen(attempt)),
  );

  // Before the receipt numbers are taken, from when every other payment to the organization waits for this one.
  for (const step of eventful) await enrollIfAccepted(tx, step, locked);

  const stored = [...locked.ledgers.values()];
  const settlements: Settlement[] = [];
  for (const statusChange of await describeStatusChanges(tx, org, eventful)) {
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

async function stepsOf(tx: Transaction, { attempts, checkouts }: Locked, reports: Report[]): Promise<Step[]> {
  const gatewayAnswers = new Map(reports.map(({ attempt, gatewayAnswer }) => [attempt.id, gatewayAnswer]));
  const steps: Step[] = [];
  for (const before of attempts) {
    const gatewayAnswer = gatewayAnswers.get(before.id) ?? { kind: 'unknown', detail: 'No news.' };
    const attempt = attemptAfter(before, gatewayAnswer, tx.clock.now());
    const checkout = checkouts.get(before.checkoutId);
    const isStray =
      attempt.status === 'succeeded' && !isOpen(before) && checkout && !fitsCheckout(attempt, checkout);
    if (isStray && attempt.amountCents > 0) {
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
    steps.push({ before, attempt: isStray ? before : attempt, gatewayAnswer });
  }
  return steps;
}

/** What is locked gains the plan that is created here, as it was written. */
async function enrollIfAccepted(tx: Transaction, step: Step, { checkouts, ledgers }: Locked): Promise<void> {
  const { attempt } = step;
  const checkout = checkouts.get(attempt.checkoutId);
  const isAccepted = attempt.status === 'succeeded' || attempt.status === 'pending';
  if (!checkout || checkout.formSubmissionId || !isAccepted) return;
  const { submission, ledger } = await enrollBy(tx, step, checkout);
  checkouts.set(checkout.id, { ...checkout, formSubmissionId: submission.id, attemptId: attempt.id });
  if (ledger) ledgers.set(ledger.plan.id, ledger);
}

async function settleOne(
  tx: Transaction,
  statusChange: AttemptStatusChange,
  { checkouts, ledgers }: Locked,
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
  const enrolled = await enrolledBy(tx, checkout, ledger ?? null);
  return enrolled ? decideOnCheckout(statusChange, checkout, enrolled) : {};
}
