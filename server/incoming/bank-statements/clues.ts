import { BANK_REFERENCE_LENGTH, referenceKey, wordsOf } from '../../../shared/incoming/bank-reference.ts';
import { isCommonWord, lineWords, distinctiveWords } from './wording.ts';

/**
 * The ways in which a statement line's wording can point to a person, and the weight of each. A `habit` is wording that
 * staff have posted to that person before.
 */
export const CLUE_POINTS = { reference: 12, habit: 6, name: 5, initial: 4, surname: 1 } as const;
export type ClueKind = keyof typeof CLUE_POINTS;

/** Something in a statement line's wording that points to a person, and perhaps to one of their plans. */
export interface Clue {
  kind: ClueKind;
  personId: string;
  /** Null if the clue points only to the person, and so to any of their plans. */
  planId: string | null;
}

/** Clues by lookup key: the clue's kind, a space, and the words that a line must have. */
export type ClueIndex = Map<string, Clue[]>;

/** A key with more clues than this identifies no one, and is ignored. */
const MOST_CLUES_A_KEY = 20;

const TITLES = new Set([
  'MR',
  'MRS',
  'MS',
  'MX',
  'MISS',
  'DR',
  'PROF',
  'REV',
  'SIR',
  'THE',
  'JR',
  'SR',
  'II',
  'III',
  'LTD',
  'INC',
  'LLC',
]);

function addClue(index: ClueIndex, key: string, clue: Clue): void {
  const existing = index.get(`${clue.kind} ${key}`);
  if (!existing) index.set(`${clue.kind} ${key}`, [clue]);
  else if (existing.length <= MOST_CLUES_A_KEY) existing.push(clue);
}

/** Adds the clues for a person's name. `isWanted` lets the caller skip the many people whose surname is in no line. */
export function indexName(
  index: ClueIndex,
  { id: personId, name }: { id: string; name: string },
  isWanted: (surname: string) => boolean,
): void {
  if (name.includes('@')) return;
  // Reversing the parts reads "Sample, Ann" as "Ann Sample".
  const [first, ...rest] = wordsOf(name.split(',').reverse().join(' ')).filter((word) => !TITLES.has(word));
  const surname = rest.at(-1) ?? first;
  if (!first || !surname || !isWanted(surname)) return;
  if (!isCommonWord(surname)) addClue(index, surname, { kind: 'surname', personId, planId: null });
  if (rest.length === 0) return;
  addClue(index, `${first.charAt(0)} ${surname}`, { kind: 'initial', personId, planId: null });
  if (first.length > 1) addClue(index, `${first} ${surname}`, { kind: 'name', personId, planId: null });
}

export function indexReference(index: ClueIndex, reference: string, owner: Omit<Clue, 'kind'>): void {
  addClue(index, referenceKey(reference), { ...owner, kind: 'reference' });
}

export function indexHabit(
  index: ClueIndex,
  wording: string,
  { personId, planId }: Omit<Clue, 'kind'>,
): void {
  const key = distinctiveWords(wording).join(' ');
  const isIndexed = index
    .get(`habit ${key}`)
    ?.some((each) => each.personId === personId && each.planId === planId);
  if (key && !isIndexed) addClue(index, key, { kind: 'habit', personId, planId });
}

export function findClues(index: ClueIndex, wording: string | null): Clue[] {
  const words = lineWords(wording);
  const keys = [
    `habit ${distinctiveWords(wording).join(' ')}`,
    ...words.flatMap((word, position) => [
      ...referencesStartingAt(words, position).map((run) => `reference ${run}`),
      ...[-2, -1, 1, 2].map((step) => `name ${words[position + step] ?? ''} ${word}`),
      ...initialsBeside(words, position).map((initial) => `initial ${initial} ${word}`),
      `surname ${word}`,
    ]),
  ];
  return [...new Set(keys)]
    .map((key) => index.get(key) ?? [])
    .filter((clues) => clues.length <= MOST_CLUES_A_KEY)
    .flat();
}

/**
 * Returns the possible references that start at this word. Only whole words are joined, so "PL 1042" matches PL-1042
 * and "PL10421" does not.
 */
function referencesStartingAt(words: string[], position: number): string[] {
  const runs: string[] = [];
  for (const word of words.slice(position, position + BANK_REFERENCE_LENGTH.most)) {
    const run = (runs.at(-1) ?? '') + word;
    if (run.replace(/^REF/, '').length > BANK_REFERENCE_LENGTH.most) break;
    runs.push(run);
  }
  return runs.flatMap((run) => (run.startsWith('REF') ? [run, run.slice(3)] : [run]));
}

/**
 * Returns the first initial beside the surname at `position`: the A of "A B SAMPLE" or "SAMPLE A", but not of "JANE A
 * SAMPLE".
 */
function initialsBeside(words: string[], position: number): string[] {
  const isLetter = (word = ''): boolean => /^\p{L}$/u.test(word);
  let start = position;
  while (isLetter(words[start - 1])) start -= 1;
  const before = words[start - 1];
  if (before && !isCommonWord(before)) return [];
  return [start < position ? words[start] : words[position + 1]].filter((word): word is string =>
    isLetter(word),
  );
}

/**
 * Returns the clues that decide whose money a line is, which may point to several people. A reference comes first, then
 * a habit, a name and an initial. A surname alone never decides.
 */
export function decisiveClues(clues: Clue[]): Clue[] {
  const ofKind = (kind: ClueKind): Clue[] => clues.filter((clue) => clue.kind === kind);
  const named = ofKind('name').length > 0 ? ofKind('name') : ofKind('initial');
  if (ofKind('reference').length > 0) return ofKind('reference');
  // Ignore a habit if two people have the name: staff choosing one of them before says nothing about the next payment.
  return ofKind('habit').length > 0 && named.length < 2 ? ofKind('habit') : named;
}

/** Returns the person whom the decisive clues point to, or null if they point to no one or to several people. */
export function solePayerId(clues: Clue[]): string | null {
  const [personId = null, other] = new Set(decisiveClues(clues).map((clue) => clue.personId));
  return other ? null : personId;
}
