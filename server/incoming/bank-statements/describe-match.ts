import type { ReviewReason } from '../../../shared/payments/review.ts';
import type { Formats } from '../../../shared/platform/formats.ts';
import type { ClueKind } from './clues.ts';
import type { LineJudgment } from './judge-lines.ts';
import { type LineCandidate, NEAR_DAYS } from './match-line.ts';

const CLUE_SENTENCES: Record<ClueKind, string> = {
  reference: 'The reference matches.',
  habit: 'The same wording was posted to them before.',
  name: 'The name matches.',
  initial: 'The initial and surname match.',
  surname: 'Only the surname matches.',
};

const DOUBT_SENTENCES: Partial<Record<ReviewReason, string>> = {
  unmatched: 'It has neither the reference of a running plan nor the name of someone who has one.',
  ambiguous: 'It fits more than one person or plan.',
  other_amount: 'It is not the amount that the plan expects next.',
  other_date: `No payment of the plan is due within ${NEAR_DAYS} days of it.`,
  unexpected: 'The plan is not waiting for a transfer.',
  maybe_repeated:
    'An earlier statement had a line much like this, of the same amount and about the same day. If it is the same payment, dismiss this one.',
};

export function describeDoubts(
  { reason, recordedAs }: Pick<LineJudgment, 'reason' | 'recordedAs'>,
  { money, date }: Formats,
): string[] {
  const recorded =
    recordedAs &&
    `${money(recordedAs.amountCents)} from ${recordedAs.personName} is in the books already, dated ${date(recordedAs.receivedOn)}. If it is the same payment, dismiss this one.`;
  return [reason && DOUBT_SENTENCES[reason], recorded].filter((doubt) => typeof doubt === 'string');
}

export function describeCandidate(candidate: LineCandidate, { money, date }: Formats): string[] {
  const { clues, plan, expected, isRightAmount, nearDueOn } = candidate;
  const [best] = clues;
  const clueSentence = best ? CLUE_SENTENCES[best] : 'Neither name nor reference matches.';
  if (!plan) return [clueSentence, 'They have no running plan.'];
  if (!expected) return [clueSentence, 'Nothing is due.'];
  return [
    clueSentence,
    isRightAmount ? 'The amount matches.' : `It expects ${money(expected.amountCents)}.`,
    `A payment is due on ${date(nearDueOn ?? expected.dueOn)}.`,
    ...(plan.collection === 'automatic' ? ['It is charged automatically.'] : []),
    ...(plan.status === 'active' ? [] : [`The plan is ${plan.status}.`]),
  ];
}
