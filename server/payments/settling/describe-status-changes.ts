import { describeMethod } from '../../../shared/gateways/describe-method.ts';
import { dateIn, instantOf } from '../../../shared/platform/calendar.ts';
import { staffEmailsOf, todayAt } from '../../orgs/org.ts';
import type { Organization } from '../../orgs/tables.ts';
import { paymentMethodsById } from '../../people/payment-methods.ts';
import { takeReceiptNumbers } from '../../plans/contributions/receipt-numbers.ts';
import type { Transaction } from '../../platform/app.ts';
import { HOUR_MS } from '../../platform/clock.ts';
import type { GatewayAnswer } from '../attempts/attempt-after.ts';
import { isDirectDebit } from '../attempts/tables.ts';
import type { Attempt } from '../attempts/tables.ts';
import type { AttemptStatusChange } from './attempt-status-change.ts';

export interface Step {
  before: Attempt;
  attempt: Attempt;
  gatewayAnswer: GatewayAnswer;
}

/** Reads once, for a whole batch, all that the pure decisions need. */
export async function describeStatusChanges(
  tx: Transaction,
  org: Organization,
  steps: Step[],
): Promise<AttemptStatusChange[]> {
  if (steps.length === 0) return [];
  const now = tx.clock.now();
  const today = todayAt(tx, org);
  const attempts = steps.map(({ attempt }) => attempt);
  const methods = await paymentMethodsById(
    tx,
    org.id,
    attempts.map(({ paymentMethodId }) => paymentMethodId),
  );
  const staffEmails = attempts.some(({ status }) => status === 'declined' || status === 'canceled')
    ? await staffEmailsOf(tx, org)
    : [];
  const paidCount = attempts.filter(
    ({ status, amountCents }) => status === 'succeeded' && amountCents > 0,
  ).length;
  let receiptNumber = paidCount > 0 ? await takeReceiptNumbers(tx, org.id, paidCount) : 0;

  return steps.map((step) => {
    const { before, attempt, gatewayAnswer } = step;
    const method =
      methods.get(attempt.paymentMethodId) ?? ('method' in gatewayAnswer ? gatewayAnswer.method : null);
    const movedAt = movedAtOf(step, now, org.timeZone);
    return {
      org,
      now,
      today,
      attempt,
      previousStatus: before.status,
      gatewayAnswer,
      actor: { type: attempt.operation === 'installment' ? 'system' : 'payer' },
      movedAt,
      movedOn: movedAt === now ? today : dateIn(org.timeZone, movedAt),
      methodType:
        method?.type ??
        (isDirectDebit(attempt) ? 'bacs_debit' : before.status === 'pending' ? 'us_bank_account' : null),
      methodDescription: method && describeMethod(method),
      staffEmails,
      takeReceiptNumber: () => receiptNumber++,
    };
  });
}

/** A payment that is only learned of later keeps its own date. A bank debit's is the day on which it clears, or the one that the gateway names. */
function movedAtOf({ before, gatewayAnswer }: Step, now: Date, timeZone: string): Date {
  const collectedOn = gatewayAnswer.kind === 'succeeded' && gatewayAnswer.payment.collectedOn;
  if (collectedOn) return new Date(Math.min(instantOf(collectedOn, 12, timeZone).getTime(), now.getTime()));
  const payment = 'payment' in gatewayAnswer && before.status !== 'pending' ? gatewayAnswer.payment : null;
  const madeAtMs = Math.max(payment?.createdAt.getTime() ?? Infinity, before.createdAt.getTime());
  return now.getTime() - madeAtMs > HOUR_MS ? new Date(madeAtMs) : now;
}
