import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents } from '../../../shared/platform/money.ts';
import { allocatePayment, type Share } from '../../plans/allocate-payment.ts';
import { carryOn, endedIfSettled, type When } from '../../plans/carry-on.ts';
import { type Forgiven, withoutRemainders } from '../../plans/forgive-balance.ts';
import { changeInstallments, type Ledger, owedOn, waitingInstallments } from '../../plans/ledger.ts';
import { resize, withGift } from '../../plans/recurring-gift.ts';
import type { Installment } from '../../plans/tables.ts';
import type { ReviewItem } from './tables.ts';

interface Posting {
  contributionId: string;
  paidAt: Date;
  when: When;
}

/** A recurring gift that expects nothing, or whose next gift is ours to charge, gets an installment for this money alone. */
export function withPlaceFor(ledger: Ledger, { amountCents, dueOn, receivedOn }: ReviewItem): Ledger {
  const { kind, collection } = ledger.plan;
  const hasPlace = collection !== 'automatic' && waitingInstallments(ledger).length > 0;
  return kind !== 'recurring' || hasPlace ? ledger : withGift(ledger, amountCents, dueOn ?? receivedOn);
}

/** What money from outside does to a plan with all of its installments, after `withPlaceFor`. Pure. */
export function decidePosting(
  before: Ledger,
  item: ReviewItem,
  { contributionId, paidAt, when }: Posting,
): { ledger: Ledger; shares: Share[]; forgiven: Forgiven[] } {
  const { plan } = before;
  const payment = { contributionId, paidAt, amountCents: item.amountCents };
  if (plan.kind !== 'recurring') {
    const paid = allocatePayment(before, { ...payment, installments: waitingInstallments(before) });
    const { ledger, forgiven } = withoutRemainders(paid.ledger);
    return { ledger: carryOn(ledger, when, { payerActed: false }), shares: paid.shares, forgiven };
  }

  const dueDate = item.dueOn ?? item.receivedOn;
  const expected =
    plan.collection === 'automatic' ? before.installments.at(-1) : waitingInstallments(before)[0];
  if (!expected) throw new Error('A payment was posted to a gift with no place for it.');
  const filled = refill(before, expected, item.amountCents, dueDate);
  const installments = filled.installments.filter(({ id }) => id === expected.id);
  const paid = allocatePayment(filled, { ...payment, installments });
  // An earlier payment that is posted late leaves the gift that was expected still to come.
  const isStillExpected = plan.isMirrored && expected.dueDate > dueDate;
  const ledger = isStillExpected ? withGift(paid.ledger, owedOn(expected), expected.dueDate) : paid.ledger;
  return { ledger: endedIfSettled(ledger, { ...when, today: dueDate }), shares: paid.shares, forgiven: [] };
}

function refill(ledger: Ledger, expected: Installment, amountCents: Cents, dueDate: CalendarDate): Ledger {
  const resized = resize(ledger, [expected], amountCents);
  return changeInstallments(resized, ({ id }) => id === expected.id && ledger.plan.isMirrored && { dueDate });
}
