import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents } from '../../../shared/platform/money.ts';
import { allocatePayment, type AllocatedAmount } from '../../plans/allocate-payment.ts';
import { type ForgivenAmount, withoutRemainders } from '../../plans/forgive-balance.ts';
import { changeInstallments, type Ledger, owedOn, waitingInstallments } from '../../plans/ledger.ts';
import { setAmountOwed, withOffScheduleGift } from '../../plans/recurring-gift.ts';
import type { Installment } from '../../plans/tables.ts';
import { updatePlanStatus, endIfNothingOwed, type NowAndToday } from '../../plans/update-plan-status.ts';
import type { ReviewItem } from './tables.ts';

interface Posting {
  contributionId: string;
  paidAt: Date;
  when: NowAndToday;
}

/**
 * Adds an installment for this payment alone to a recurring gift that has no waiting installment, or whose next
 * installment we charge ourselves.
 */
export function withInstallmentFor(ledger: Ledger, { amountCents, dueOn, receivedOn }: ReviewItem): Ledger {
  const { kind, collection } = ledger.plan;
  const hasInstallment = collection !== 'automatic' && waitingInstallments(ledger).length > 0;
  return kind !== 'recurring' || hasInstallment
    ? ledger
    : withOffScheduleGift(ledger, amountCents, dueOn ?? receivedOn);
}

/**
 * Works out what posting a review item does to a plan, and stores nothing. The ledger must hold all of the plan's
 * installments, and must have been through `withInstallmentFor`.
 */
export function decidePosting(
  before: Ledger,
  item: ReviewItem,
  { contributionId, paidAt, when }: Posting,
): { ledger: Ledger; allocations: AllocatedAmount[]; forgiven: ForgivenAmount[] } {
  const { plan } = before;
  const payment = { contributionId, paidAt, amountCents: item.amountCents };
  if (plan.kind !== 'recurring') {
    const paid = allocatePayment(before, { ...payment, installments: waitingInstallments(before) });
    const { ledger, forgiven } = withoutRemainders(paid.ledger);
    return {
      ledger: updatePlanStatus(ledger, when, { payerActed: false }),
      allocations: paid.allocations,
      forgiven,
    };
  }

  const dueDate = item.dueOn ?? item.receivedOn;
  const expected =
    plan.collection === 'automatic' ? before.installments.at(-1) : waitingInstallments(before)[0];
  if (!expected) throw new Error('A payment was posted to a gift with no place for it.');
  const filled = fitInstallmentToPayment(before, expected, item.amountCents, dueDate);
  const installments = filled.installments.filter(({ id }) => id === expected.id);
  const paid = allocatePayment(filled, { ...payment, installments });
  // When an earlier payment is posted late, the gift that was expected is still to come, so add an installment for it
  // again.
  const isStillExpected = plan.isMirrored && expected.dueDate > dueDate;
  const ledger = isStillExpected
    ? withOffScheduleGift(paid.ledger, owedOn(expected), expected.dueDate)
    : paid.ledger;
  return {
    ledger: endIfNothingOwed(ledger, { ...when, today: dueDate }),
    allocations: paid.allocations,
    forgiven: [],
  };
}

function fitInstallmentToPayment(
  ledger: Ledger,
  expected: Installment,
  amountCents: Cents,
  dueDate: CalendarDate,
): Ledger {
  const resized = setAmountOwed(ledger, [expected], amountCents);
  return changeInstallments(resized, ({ id }) => id === expected.id && ledger.plan.isMirrored && { dueDate });
}
