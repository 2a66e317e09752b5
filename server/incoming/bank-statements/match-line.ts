import type { ReviewReason } from '../../../shared/payments/review.ts';
import { daysBetween } from '../../../shared/platform/calendar.ts';
import type { Plan } from '../../plans/tables.ts';
import { type Clue, CLUE_POINTS, type ClueKind, decisiveClues, solePayerId } from './clues.ts';
import type { PlanExpectation } from './expectation.ts';
import type { StatementLine } from './tables.ts';

/** How far from its due date a payment may arrive, since a standing order moves for weekends and holidays. */
export const NEAR_DAYS = 7;
/** A payment that quotes its plan's reference may be up to a month early. */
const MOST_DAYS_EARLY_WITH_REFERENCE = 31 + NEAR_DAYS;

/** A person, and perhaps a plan of theirs, that a statement line could be for. */
export interface LineCandidate {
  personId: string;
  /** Null if the line would be a gift outside any plan. */
  plan: Plan | null;
  /** The strongest first. */
  clues: ClueKind[];
  expected: PlanExpectation['payments'][number] | null;
  isRightAmount: boolean;
  /** The plan's due date within `NEAR_DAYS` of the line's date, if there is one. */
  nearDueOn: string | null;
  /** One of the line's decisive clues points to this candidate. */
  hasDecisiveClue: boolean;
  isRightTime: boolean;
}

export interface LineMatch {
  /** Why staff must review the line, or null if the first candidate is certain. */
  reason: ReviewReason | null;
  /** The best first. */
  candidates: LineCandidate[];
}

/** Finds whose payment a line is. `expectations` has the open plans of each person, by person id. Pure. */
export function matchLine(
  line: StatementLine,
  clues: Clue[],
  expectations: Map<string, PlanExpectation[]>,
): LineMatch {
  const candidates = [...new Set(clues.map(({ personId }) => personId))]
    .flatMap((personId) => {
      const plans = (expectations.get(personId) ?? []).filter(({ plan }) => plan.currency === line.currency);
      return (plans.length > 0 ? plans : [null]).map((expectation) =>
        candidateOf(line, clues, personId, expectation),
      );
    })
    .sort((a, b) => pointsOf(b) - pointsOf(a));
  const identified = candidates.filter(({ hasDecisiveClue, plan }) => hasDecisiveClue && plan);
  const fitting = identified.filter(({ isRightAmount, isRightTime }) => isRightAmount && isRightTime);
  const reason = reviewReasonOf(clues, candidates, identified, fitting);
  return { reason, candidates: [...new Set([...fitting, ...candidates])] };
}

function reviewReasonOf(
  clues: Clue[],
  all: LineCandidate[],
  identified: LineCandidate[],
  fitting: LineCandidate[],
): ReviewReason | null {
  const payerId = solePayerId(clues);
  if (decisiveClues(clues).length > 0 && !payerId) return 'ambiguous';
  if (identified.length === 0) return 'unmatched';
  // A line with one payer's name and another's reference is as likely a mistake as a payment on the other's behalf.
  const isContested = all.some(
    (each) => each.personId !== payerId && each.plan && each.isRightAmount && each.clues.includes('name'),
  );
  if (fitting.length > 1 || isContested) return 'ambiguous';
  const [plan] = fitting.map((each) => each.plan);
  if (!plan) return identified.some(({ isRightAmount }) => isRightAmount) ? 'other_date' : 'other_amount';
  return plan.collection === 'manual' && plan.status === 'active' ? null : 'unexpected';
}

export function candidateOf(
  line: StatementLine,
  all: Clue[],
  personId: string,
  expectation: PlanExpectation | null,
): LineCandidate {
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
  // Money that arrived before the plan was created in Pledgeline is most likely deducted from its balance already, so
  // it is not taken as an early payment.
  const mostDaysEarly =
    expectation && line.bookedOn >= expectation.createdOn ? MOST_DAYS_EARLY_WITH_REFERENCE : NEAR_DAYS;
  return {
    personId,
    plan,
    clues,
    expected,
    isRightAmount: expected?.amountCents === line.amountCents,
    nearDueOn,
    // Wording that staff once posted as a gift outside any plan is no reason to pay a plan.
    hasDecisiveClue: decisiveClues(all).some(
      (clue) => isTheirs(clue) && (clue.kind !== 'habit' || clue.planId === (plan?.id ?? null)),
    ),
    isRightTime: nearDueOn !== null || (clues.includes('reference') && daysEarly <= mostDaysEarly),
  };
}

function pointsOf({ clues: [best], isRightAmount, nearDueOn }: LineCandidate): number {
  return (best ? CLUE_POINTS[best] : 0) + (isRightAmount ? 2 : 0) + (nearDueOn ? 1 : 0);
}
