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

/** An attempt before and after a gateway answer was applied to it. */
export interface AttemptUpdate {
  before: Attempt;
  attempt: Attempt;
  gatewayAnswer: GatewayAnswer;
}

/**
 * Reads all that the pure `decide` functions need, once for a whole batch, and reserves the batch's receipt numbers.
 */
export async function describeStatusChanges(
  tx: Transaction,
  org: Organization,
  updates: AttemptUpdate[],
): Promise<AttemptStatusChange[]> {
  if (updates.length === 0) return [];
  const now = tx.clock.now();
  const today = todayAt(tx, org);
  const attempts = updates.map(({ attempt }) => attempt);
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

  return updates.map((update) => {
    const { before, attempt, gatewayAnswer } = update;
    const method =
      methods.get(attempt.paymentMethodId) ?? ('method' in gatewayAnswer ? gatewayAnswer.method : null);
    const movedAt = movedAtOf(update, now, org.timeZone);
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

/**
 * When the money moved. A payment that we learn of late keeps the time at which it was made. A bank debit takes the
 * collection date that the gateway names, or else the time at which we see it clear.
 */
function movedAtOf({ before, gatewayAnswer }: AttemptUpdate, now: Date, timeZone: string): Date {
  const collectedOn = gatewayAnswer.kind === 'succeeded' && gatewayAnswer.payment.collectedOn;
  if (collectedOn) return new Date(Math.min(instantOf(collectedOn, 12, timeZone).getTime(), now.getTime()));
  const payment = 'payment' in gatewayAnswer && before.status !== 'pending' ? gatewayAnswer.payment : null;
  const madeAtMs = Math.max(payment?.createdAt.getTime() ?? Infinity, before.createdAt.getTime());
  return now.getTime() - madeAtMs > HOUR_MS ? new Date(madeAtMs) : now;
}
