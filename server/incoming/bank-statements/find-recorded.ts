import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Contribution } from '../../plans/contributions/tables.ts';
import { type Clue, decisiveClues, solePayerId } from './clues.ts';
import { groupBy } from './group-by.ts';
import type { StatementLine } from './tables.ts';

/** Long enough for a check to clear, and shorter than the month until the next payment. */
export const RECORDED_WITHIN_DAYS = 20;
const SURELY_WITHIN_DAYS = 4;

/** A payment that staff recorded by hand, and that no statement line has been matched to yet. */
export type HandRecordedPayment = Pick<
  Contribution,
  'id' | 'personId' | 'paymentPlanId' | 'amountCents' | 'currency' | 'receivedOn' | 'offlineMethod'
> & { personName: string };

/** The payment that a statement line seems to be. Unless `isSure`, staff must decide. */
export interface RecordedMatch {
  payment: HandRecordedPayment;
  isSure: boolean;
}

/**
 * Finds the lines that staff have already recorded by hand. Lines and payments are paired one to one, the surest and
 * nearest in date first.
 */
export function findRecorded(
  cluesByLine: Map<StatementLine, Clue[]>,
  payments: HandRecordedPayment[],
): Map<StatementLine, RecordedMatch> {
  const keyOf = ({ currency, amountCents }: StatementLine | HandRecordedPayment, personId = ''): string =>
    `${currency} ${amountCents} ${personId}`;
  const gapDaysOf = (line: StatementLine, payment: HandRecordedPayment): number =>
    Math.abs(daysBetween(line.bookedOn, payment.receivedOn));
  const byPayer = groupBy(payments, (payment) => keyOf(payment, payment.personId));
  const pairs = [...cluesByLine].flatMap(([line, clues]) =>
    [...new Set(clues.map(({ personId }) => personId))]
      .flatMap((personId) => byPayer.get(keyOf(line, personId)) ?? [])
      .map((payment) => {
        const gapDays = gapDaysOf(line, payment);
        const isTheirs = solePayerId(clues) === payment.personId;
        const isSure = isTheirs && gapDays <= SURELY_WITHIN_DAYS && couldBeTransferFor(payment, clues);
        return {
          line,
          payment,
          gapDays,
          isSure,
          isTheirs,
          isSomeoneElses: !isTheirs && solePayerId(clues) !== null,
        };
      })
      .filter(({ gapDays, isSomeoneElses }) => gapDays <= RECORDED_WITHIN_DAYS && !isSomeoneElses),
  );
  pairs.sort((a, b) => +b.isSure - +a.isSure || +b.isTheirs - +a.isTheirs || a.gapDays - b.gapDays);

  const found = new Map<StatementLine, RecordedMatch>();
  const taken = new Set<HandRecordedPayment>();
  const pair = (line: StatementLine, payment: HandRecordedPayment, isSure: boolean): void => {
    found.set(line, { payment, isSure });
    taken.add(payment);
  };
  for (const { line, payment, isSure } of pairs)
    if (!found.has(line) && !taken.has(payment)) pair(line, payment, isSure);

  // The line for a deposited check names no one, so pair lines that identify no one by amount and date alone.
  const byAmount = groupBy(payments, (payment) => keyOf(payment));
  for (const [line, clues] of cluesByLine) {
    if (found.has(line) || decisiveClues(clues).length > 0) continue;
    const payment = byAmount
      .get(keyOf(line))
      ?.find((each) => !taken.has(each) && gapDaysOf(line, each) <= RECORDED_WITHIN_DAYS);
    if (payment) pair(line, payment, false);
  }
  return found;
}

function couldBeTransferFor({ offlineMethod, paymentPlanId }: HandRecordedPayment, clues: Clue[]): boolean {
  const isForPlan = decisiveClues(clues).some(
    ({ planId }) => !planId || !paymentPlanId || planId === paymentPlanId,
  );
  return isForPlan && offlineMethod !== 'cash' && offlineMethod !== 'check';
}
