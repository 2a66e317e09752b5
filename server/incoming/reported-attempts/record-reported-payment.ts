import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents } from '../../../shared/platform/money.ts';
import type { Caller } from '../../orgs/org.ts';
import { changeContextOf, type ChangeDecision } from '../../payments/plan-changes/change-decision.ts';
import { decideChange } from '../../payments/plan-changes/decide-change.ts';
import { openAttemptsOf } from '../../payments/plan-changes/prepare-change.ts';
import { storeChange } from '../../payments/plan-changes/store-change.ts';
import { whyCannotChange } from '../../payments/plan-changes/why-cannot-change.ts';
import type { Ledger } from '../../plans/ledger.ts';
import type { Transaction } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { newId } from '../../platform/ids.ts';

/**
 * Records a reported payment in the way that staff record a check, except that a plan which cannot take the payment
 * keeps it as an overpayment. Returns the contribution's id.
 */
export async function recordReportedPayment(
  tx: Transaction,
  { org, actor }: Caller,
  before: Ledger,
  payment: { amountCents: Cents; receivedOn: CalendarDate },
): Promise<string | null> {
  const { plan } = before;
  if ((await openAttemptsOf(tx, org.id, plan.id)).some(({ status }) => status !== 'pending'))
    throw new AppError(
      'unavailable',
      'The donor is making a payment on this pledge. Send this again shortly.',
    );

  const change = { type: 'recordPayment', method: 'other', ...payment } as const;
  // Treat the day of the payment as today, so that a late report does not skip the gifts that have fallen due since.
  const circumstances = { ...changeContextOf(tx, org, plan.currency), today: payment.receivedOn };
  const decision: ChangeDecision = whyCannotChange(change.type, before, tx)
    ? { ledger: before, payment: { contributionId: newId(), allocations: [] } }
    : decideChange(before, change, circumstances);
  await storeChange(tx, { change, before, decision }, { org, actor, changeId: newId(), notifyPayer: true });
  return decision.payment?.contributionId ?? null;
}
