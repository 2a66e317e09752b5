import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Payout } from '../../payments/payouts/tables.ts';
import { type Clue, decisiveClues } from './clues.ts';
import { type PlanExpectation, paymentsAfter } from './expectation.ts';
import { findRecorded, type HandRecordedPayment } from './find-recorded.ts';
import { DATE_DRIFT_DAYS, type RepeatKind } from './find-repeats.ts';
import { groupBy } from './group-by.ts';
import { type LineMatch, matchLine } from './match-line.ts';
import type { StatementLine } from './tables.ts';
import { namesAProvider } from './wording.ts';

export interface MatchContext {
  clues: Map<StatementLine, Clue[]>;
  repeats: Map<StatementLine, RepeatKind>;
  /** What the open plans expect, for the people whom the clues point to. */
  expectations: PlanExpectation[];
  handRecordedPayments: HandRecordedPayment[];
  payouts: Pick<Payout, 'amountCents' | 'currency' | 'arrivesOn' | 'reference'>[];
}

export interface LineJudgment extends LineMatch {
  line: StatementLine;
  /**
   * `known` was on an earlier statement, `payout` is a provider's payout, and `recorded` was entered by staff.
   * `certain` is posted without review, and `doubtful` waits for staff.
   */
  outcome: 'known' | 'payout' | 'recorded' | 'certain' | 'doubtful';
  recordedAs: HandRecordedPayment | null;
}

/**
 * Decides what happens to each line, oldest first. It yields one result at a time, so that the caller can give way to
 * requests during a long statement. Pure.
 */
export function* judgeLines(lines: StatementLine[], context: MatchContext): Generator<LineJudgment> {
  const cluesOf = (line: StatementLine): Clue[] => context.clues.get(line) ?? [];
  const reasonToSkip = (line: StatementLine): 'known' | 'payout' | null => {
    if (context.repeats.get(line) === 'known') return 'known';
    return isPayout(line, cluesOf(line), context.payouts) ? 'payout' : null;
  };
  const fresh = lines.filter((line) => !reasonToSkip(line) && !context.repeats.has(line));
  const recorded = findRecorded(
    new Map(fresh.map((line) => [line, cluesOf(line)])),
    context.handRecordedPayments,
  );
  const expectations = groupBy(
    context.expectations.map((each) => ({ ...each })),
    ({ plan }) => plan.personId,
  );

  for (const line of lines.toSorted((a, b) => daysBetween(b.bookedOn, a.bookedOn))) {
    const { payment: recordedAs = null, isSure } = recorded.get(line) ?? {};
    const outcome = reasonToSkip(line) ?? (isSure ? 'recorded' : null);
    if (outcome) {
      yield { line, outcome, recordedAs, reason: null, candidates: [] };
      continue;
    }
    const { candidates, ...match } = matchLine(line, cluesOf(line), expectations);
    const repeat = context.repeats.has(line) ? 'maybe_repeated' : null;
    const reason = repeat ?? (recordedAs ? 'maybe_recorded' : match.reason);
    const [best] = candidates;
    const paid = best && !reason && expectations.get(best.personId)?.find(({ plan }) => plan === best.plan);
    if (paid) paid.payments = paymentsAfter(paid, line.bookedOn);
    yield { line, outcome: reason ? 'doubtful' : 'certain', recordedAs, reason, candidates };
  }
}

/**
 * Whether a line is a provider's payout. The amount and date are not enough, since a donor may send the same amount
 * that day.
 */
function isPayout(line: StatementLine, clues: Clue[], payouts: MatchContext['payouts']): boolean {
  if (decisiveClues(clues).some(({ kind }) => kind === 'reference')) return false;
  return (
    namesAProvider(line.wording) ||
    payouts.some(
      ({ amountCents, currency, arrivesOn, reference }) =>
        amountCents === line.amountCents &&
        currency === line.currency &&
        Math.abs(daysBetween(arrivesOn, line.bookedOn)) <= DATE_DRIFT_DAYS &&
        reference &&
        referenceKey(line.wording ?? '').includes(referenceKey(reference)),
    )
  );
}
