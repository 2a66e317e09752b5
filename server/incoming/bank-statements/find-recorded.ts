import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { type Clue, leadingClues, soleOwner } from './clues.ts';
import { groupBy } from './group-by.ts';
import type { Line } from './tables.ts';

/** Room for a check to clear, and short of the month to the next payment. */
export const RECORDED_WITHIN_DAYS = 20;
const SURELY_WITHIN_DAYS = 4;

/** A payment that staff entered, and that no statement has shown yet. */
export type HandPayment = Pick<
  Contribution,
  'id' | 'personId' | 'paymentPlanId' | 'amountCents' | 'currency' | 'receivedOn' | 'offlineMethod'
> & { personName: string };

export interface Recorded {
  payment: HandPayment;
  isSure: boolean;
}

/** Pairs lines with payments one to one, the surest and nearest first. */
export function findRecorded(clued: Map<Line, Clue[]>, payments: HandPayment[]): Map<Line, Recorded> {
  const keyOf = ({ currency, amountCents }: Line | HandPayment, personId = ''): string =>
    `${currency} ${amountCents} ${personId}`;
  const gapOf = (line: Line, payment: HandPayment): number =>
    Math.abs(daysBetween(line.bookedOn, payment.receivedOn));
  const byPayer = groupBy(payments, (payment) => keyOf(payment, payment.personId));
  const pairs = [...clued].flatMap(([line, clues]) =>
    [...new Set(clues.map(({ personId }) => personId))]
      .flatMap((personId) => byPayer.get(keyOf(line, personId)) ?? [])
      .map((payment) => {
        const gapDays = gapOf(line, payment);
        const isTheirs = soleOwner(clues) === payment.personId;
        const isSure = isTheirs && gapDays <= SURELY_WITHIN_DAYS && couldBeTransferFor(payment, clues);
        return { line, payment, gapDays, isSure, isTheirs, isOthers: !isTheirs && soleOwner(clues) !== null };
      })
      .filter(({ gapDays, isOthers }) => gapDays <= RECORDED_WITHIN_DAYS && !isOthers),
  );
  pairs.sort((a, b) => +b.isSure - +a.isSure || +b.isTheirs - +a.isTheirs || a.gapDays - b.gapDays);

  const found = new Map<Line, Recorded>();
  const taken = new Set<HandPayment>();
  const pair = (line: Line, payment: HandPayment, isSure: boolean): void => {
    found.set(line, { payment, isSure });
    taken.add(payment);
  };
  for (const { line, payment, isSure } of pairs)
    if (!found.has(line) && !taken.has(payment)) pair(line, payment, isSure);

  // A deposit of a check names no one.
  const byAmount = groupBy(payments, (payment) => keyOf(payment));
  for (const [line, clues] of clued) {
    if (found.has(line) || leadingClues(clues).length > 0) continue;
    const payment = byAmount
      .get(keyOf(line))
      ?.find((each) => !taken.has(each) && gapOf(line, each) <= RECORDED_WITHIN_DAYS);
    if (payment) pair(line, payment, false);
  }
  return found;
}

function couldBeTransferFor({ offlineMethod, paymentPlanId }: HandPayment, clues: Clue[]): boolean {
  const isForPlan = leadingClues(clues).some(
    ({ planId }) => !planId || !paymentPlanId || planId === paymentPlanId,
  );
  return isForPlan && offlineMethod !== 'cash' && offlineMethod !== 'check';
}
