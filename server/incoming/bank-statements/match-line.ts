import type { ReviewReason } from '../../../shared/payments/review.ts';
import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Plan } from '../../plans/tables.ts';
import { type Clue, CLUE_POINTS, type ClueKind, leadingClues, soleOwner } from './clues.ts';
import type { Expectation } from './expectation.ts';
import type { Line } from './tables.ts';

/** A standing order moves for weekends and holidays. */
export const NEAR_DAYS = 7;
/** With its reference, a payment may be one month ahead. */
const EARLIEST_DAYS = 31 + NEAR_DAYS;

export interface Candidate {
  personId: string;
  /** Null for a gift by itself. */
  plan: Plan | null;
  /** The strongest first. */
  clues: ClueKind[];
  expected: Expectation['payments'][number] | null;
  isRightAmount: boolean;
  /** A due date close to the line's. */
  nearDueOn: string | null;
  isLeading: boolean;
  isRightTime: boolean;
}

export interface Match {
  /** Null when the first candidate is certain. */
  reason: ReviewReason | null;
  /** The best first. */
  candidates: Candidate[];
}

/** Whose payment a line is. `expectations` are the running plans of each person. Pure. */
export function matchLine(line: Line, clues: Clue[], expectations: Map<string, Expectation[]>): Match {
  const candidates = [...new Set(clues.map(({ personId }) => personId))]
    .flatMap((personId) => {
      const plans = (expectations.get(personId) ?? []).filter(({ plan }) => plan.currency === line.currency);
      return (plans.length > 0 ? plans : [null]).map((expectation) =>
        candidateOf(line, clues, personId, expectation),
      );
    })
    .sort((a, b) => pointsOf(b) - pointsOf(a));
  const leading = candidates.filter(({ isLeading, plan }) => isLeading && plan);
  const fitting = leading.filter(({ isRightAmount, isRightTime }) => isRightAmount && isRightTime);
  const reason = doubtOf(clues, candidates, leading, fitting);
  return { reason, candidates: [...new Set([...fitting, ...candidates])] };
}

function doubtOf(
  clues: Clue[],
  all: Candidate[],
  leading: Candidate[],
  fitting: Candidate[],
): ReviewReason | null {
  const ownerId = soleOwner(clues);
  if (leadingClues(clues).length > 0 && !ownerId) return 'ambiguous';
  if (leading.length === 0) return 'unmatched';
  // One payer's name with another's reference is as likely a slip as a favor.
  const isContested = all.some(
    (each) => each.personId !== ownerId && each.plan && each.isRightAmount && each.clues.includes('name'),
  );
  if (fitting.length > 1 || isContested) return 'ambiguous';
  const [plan] = fitting.map((each) => each.plan);
  if (!plan) return leading.some(({ isRightAmount }) => isRightAmount) ? 'other_date' : 'other_amount';
  return plan.collection === 'manual' && plan.status === 'active' ? null : 'unexpected';
}

export function candidateOf(
  line: Line,
  all: Clue[],
  personId: string,
  expectation: Expectation | null,
): Candidate {
  const { plan = null, payments = [] } = expectation ?? {};
  const isTheirs = (clue: Clue): boolean =>
    clue.personId === personId && (!clue.planId || !plan || clue.planId === plan.id);
  const clues = all
    .filter(isTheirs)
    .map(({ kind }) => kind)
    .sort((a, b) => CLUE_POINTS[b] - CLUE_POINTS[a]);
  const [expected = null] = payments;
  const nearDueOn =
    payments.find(({ dueOn }) => Math.abs(daysBetween(dueOn, line.bookedOn)) <= NEAR_DAYS)?.dueOn ?? null;
  const daysEarly = expected ? daysBetween(line.bookedOn, expected.dueOn) : Infinity;
  // What was paid before the plan came here is most likely out of its balance already.
  const mostDaysEarly = expectation && line.bookedOn >= expectation.createdOn ? EARLIEST_DAYS : NEAR_DAYS;
  return {
    personId,
    plan,
    clues,
    expected,
    isRightAmount: expected?.amountCents === line.amountCents,
    nearDueOn,
    // Wording that staff posted as a gift by itself is no ground for paying a plan.
    isLeading: leadingClues(all).some(
      (clue) => isTheirs(clue) && (clue.kind !== 'habit' || clue.planId === (plan?.id ?? null)),
    ),
    isRightTime: nearDueOn !== null || (clues.includes('reference') && daysEarly <= mostDaysEarly),
  };
}

function pointsOf({ clues: [best], isRightAmount, nearDueOn }: Candidate): number {
  return (best ? CLUE_POINTS[best] : 0) + (isRightAmount ? 2 : 0) + (nearDueOn ? 1 : 0);
}
