import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Payout } from '../../payments/payouts/tables.ts';
import { type Clue, leadingClues } from './clues.ts';
import { type Expectation, paymentsAfter } from './expectation.ts';
import { findRecorded, type HandPayment } from './find-recorded.ts';
import { DRIFT_DAYS, type Repeat } from './find-repeats.ts';
import { groupBy } from './group-by.ts';
import { type Match, matchLine } from './match-line.ts';
import type { Line } from './tables.ts';
import { namesAProvider } from './wording.ts';

export interface MatchContext {
  clues: Map<Line, Clue[]>;
  repeats: Map<Line, Repeat>;
  /** Of the people whom the clues point to. */
  expectations: Expectation[];
  handPayments: HandPayment[];
  payouts: Pick<Payout, 'amountCents' | 'currency' | 'arrivesOn' | 'reference'>[];
}

export interface Verdict extends Match {
  line: Line;
  outcome: 'known' | 'payout' | 'recorded' | 'certain' | 'doubtful';
  recordedAs: HandPayment | null;
}

/** What becomes of each line, oldest first. It yields them one by one, so that a long statement can make way for requests. Pure. */
export function* judgeLines(lines: Line[], context: MatchContext): Generator<Verdict> {
  const cluesOf = (line: Line): Clue[] => context.clues.get(line) ?? [];
  const setAside = (line: Line): 'known' | 'payout' | null => {
    if (context.repeats.get(line) === 'known') return 'known';
    return isPayout(line, cluesOf(line), context.payouts) ? 'payout' : null;
  };
  const fresh = lines.filter((line) => !setAside(line) && !context.repeats.has(line));
  const recorded = findRecorded(new Map(fresh.map((line) => [line, cluesOf(line)])), context.handPayments);
  const expectations = groupBy(
    context.expectations.map((each) => ({ ...each })),
    ({ plan }) => plan.personId,
  );

  for (const line of lines.toSorted((a, b) => daysBetween(b.bookedOn, a.bookedOn))) {
    const { payment: recordedAs = null, isSure } = recorded.get(line) ?? {};
    const outcome = setAside(line) ?? (isSure ? 'recorded' : null);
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

/** An amount alone is not enough, since a donor may send the same on the same day. */
function isPayout(line: Line, clues: Clue[], payouts: MatchContext['payouts']): boolean {
  if (leadingClues(clues).some(({ kind }) => kind === 'reference')) return false;
  return (
    namesAProvider(line.wording) ||
    payouts.some(
      ({ amountCents, currency, arrivesOn, reference }) =>
        amountCents === line.amountCents &&
        currency === line.currency &&
        Math.abs(daysBetween(arrivesOn, line.bookedOn)) <= DRIFT_DAYS &&
        reference &&
        referenceKey(line.wording ?? '').includes(referenceKey(reference)),
    )
  );
}
