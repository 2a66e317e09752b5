import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import { dayNumber } from '../../../shared/platform/calendar.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { groupBy } from './group-by.ts';
import type { StatementLine } from './tables.ts';
import { isWordedAlike, distinctiveWords } from './wording.ts';

/**
 * How far apart two dates for one payment can be. One bank export gives the day it was made, and another the day it was
 * booked.
 */
export const DATE_DRIFT_DAYS = 3;

/** Whether an earlier statement had the line for certain (`known`), or only had one much like it (`maybe`). */
export type RepeatKind = 'known' | 'maybe';

interface ParsedLine {
  line: StatementLine;
  text: string;
  words: string[];
  numbers: string[];
}

function haveDifferentIds(a: ParsedLine, b: ParsedLine): boolean {
  return a.line.bankId !== null && b.line.bankId !== null && a.line.bankId !== b.line.bankId;
}

/** Whether each wording has a number that the other lacks, as "CAMP 1041" and "CAMP 1042" do. */
function haveDifferentNumbers(a: ParsedLine, b: ParsedLine): boolean {
  const hasOwn = (one: ParsedLine, other: ParsedLine): boolean =>
    one.numbers.some((each) => !other.numbers.includes(each));
  return hasOwn(a, b) && hasOwn(b, a);
}

function haveSameId(a: ParsedLine, b: ParsedLine): boolean {
  return a.line.bankId !== null && a.line.bankId === b.line.bankId;
}

const SAME_DAY = [0];
const NEAR_DAYS = [0, 1, -1, 2, -2, DATE_DRIFT_DAYS, -DATE_DRIFT_DAYS];

/**
 * The tests for a repeated line, surest first. The bank's id alone is not enough, since some banks number the lines of
 * each file from 1.
 */
const REPEAT_TESTS: [RepeatKind, shiftsDays: number[], (fresh: ParsedLine, stored: ParsedLine) => boolean][] =
  [
    ['known', SAME_DAY, (a, b) => haveSameId(a, b) && a.text === b.text],
    ['known', SAME_DAY, (a, b) => !haveDifferentIds(a, b) && a.text === b.text],
    [
      'known',
      SAME_DAY,
      (a, b) =>
        !haveDifferentIds(a, b) &&
        a.words.length > 0 &&
        isWordedAlike(a.words, b.words) &&
        !haveDifferentNumbers(a, b),
    ],
    ['known', SAME_DAY, (a, b) => !haveDifferentIds(a, b) && b.line.wording === null],
    ['maybe', NEAR_DAYS, (a, b) => haveSameId(a, b) || isWordedAlike(a.words, b.words)],
  ];

/**
 * Finds the lines that earlier statements already had. Lines are paired one to one, so if two equal payments arrive and
 * only one was stored before, the other is new.
 */
export async function findRepeats(
  lines: StatementLine[],
  stored: StatementLine[],
): Promise<Map<StatementLine, RepeatKind>> {
  const repeats = new Map<StatementLine, RepeatKind>();
  const parseLine = (line: StatementLine): ParsedLine => ({
    line,
    text: referenceKey(line.wording ?? ''),
    words: distinctiveWords(line.wording),
    numbers: line.wording?.match(/\d+/g) ?? [],
  });
  const keyOf = ({ line }: ParsedLine, shiftDays = 0): string =>
    `${line.currency} ${line.amountCents} ${dayNumber(line.bookedOn) + shiftDays}`;
  const unpaired = groupBy(stored.map(parseLine), (parsed) => keyOf(parsed));

  const fresh = lines.map(parseLine);
  for (const [repeat, shiftsDays, isSame] of REPEAT_TESTS)
    for (const shiftDays of shiftsDays)
      // Thousands of standing orders can share a day and an amount, so give way to requests while comparing them.
      await visitInTurns(fresh, (parsed) => {
        const others = repeats.has(parsed.line) ? [] : (unpaired.get(keyOf(parsed, shiftDays)) ?? []);
        const position = others.findIndex((other) => isSame(parsed, other));
        if (position < 0) return;
        others.splice(position, 1);
        repeats.set(parsed.line, repeat);
      });
  return repeats;
}
