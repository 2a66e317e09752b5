import { referenceKey } from '../../../shared/incoming/bank-reference.ts';
import { dayNumber } from '../../../shared/platform/calendar.ts';
import { visitInTurns } from '../../platform/visit-in-turns.ts';
import { groupBy } from './group-by.ts';
import type { Line } from './tables.ts';
import { isWordedAlike, tellingWords } from './wording.ts';

/** One export gives the day on which a payment was made, and another the day on which it was booked. */
export const DRIFT_DAYS = 3;

export type Repeat = 'known' | 'maybe';

interface Entry {
  line: Line;
  text: string;
  words: string[];
  numbers: string[];
}

function haveOtherIds(a: Entry, b: Entry): boolean {
  return a.line.bankId !== null && b.line.bankId !== null && a.line.bankId !== b.line.bankId;
}

/** As "CAMP 1041" and "CAMP 1042" have. */
function haveOtherNumbers(a: Entry, b: Entry): boolean {
  const hasOwn = (one: Entry, other: Entry): boolean =>
    one.numbers.some((each) => !other.numbers.includes(each));
  return hasOwn(a, b) && hasOwn(b, a);
}

function haveOneId(a: Entry, b: Entry): boolean {
  return a.line.bankId !== null && a.line.bankId === b.line.bankId;
}

const SAME_DAY = [0];
const NEAR_DAYS = [0, 1, -1, 2, -2, DRIFT_DAYS, -DRIFT_DAYS];

/** The surest first. An id is not enough alone, since some banks number the lines of each file from 1. */
const TESTS: [Repeat, shiftsDays: number[], (fresh: Entry, stored: Entry) => boolean][] = [
  ['known', SAME_DAY, (a, b) => haveOneId(a, b) && a.text === b.text],
  ['known', SAME_DAY, (a, b) => !haveOtherIds(a, b) && a.text === b.text],
  [
    'known',
    SAME_DAY,
    (a, b) =>
      !haveOtherIds(a, b) && a.words.length > 0 && isWordedAlike(a.words, b.words) && !haveOtherNumbers(a, b),
  ],
  ['known', SAME_DAY, (a, b) => !haveOtherIds(a, b) && b.line.wording === null],
  ['maybe', NEAR_DAYS, (a, b) => haveOneId(a, b) || isWordedAlike(a.words, b.words)],
];

/** Pairs a statement's lines with those of earlier ones, one to one: so of two equal payments, only as many are known as were seen before. */
export async function findRepeats(lines: Line[], stored: Line[]): Promise<Map<Line, Repeat>> {
  const repeats = new Map<Line, Repeat>();
  const entryOf = (line: Line): Entry => ({
    line,
    text: referenceKey(line.wording ?? ''),
    words: tellingWords(line.wording),
    numbers: line.wording?.match(/\d+/g) ?? [],
  });
  const keyOf = ({ line }: Entry, shiftDays = 0): string =>
    `${line.currency} ${line.amountCents} ${dayNumber(line.bookedOn) + shiftDays}`;
  const unpaired = groupBy(stored.map(entryOf), (entry) => keyOf(entry));

  const fresh = lines.map(entryOf);
  for (const [repeat, shiftsDays, isSame] of TESTS)
    for (const shiftDays of shiftsDays)
      // Thousands of standing orders can share a day and an amount.
      await visitInTurns(fresh, (entry) => {
        const others = repeats.has(entry.line) ? [] : (unpaired.get(keyOf(entry, shiftDays)) ?? []);
        const place = others.findIndex((other) => isSame(entry, other));
        if (place < 0) return;
        others.splice(place, 1);
        repeats.set(entry.line, repeat);
      });
  return repeats;
}
