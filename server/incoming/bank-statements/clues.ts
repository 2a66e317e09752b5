import { BANK_REFERENCE_LENGTH, referenceKey, wordsOf } from '../../../shared/incoming/bank-reference.ts';
import { isCommon, lineWords, tellingWords } from './wording.ts';

/** How a line's wording points to someone, and how much that counts. A `habit` is wording that staff have placed before. */
export const CLUE_POINTS = { reference: 12, habit: 6, name: 5, initial: 4, surname: 1 } as const;
export type ClueKind = keyof typeof CLUE_POINTS;

export interface Clue {
  kind: ClueKind;
  personId: string;
  /** Null where it points to the person, and so to any of their plans. */
  planId: string | null;
}

/** Clues by the keys under which a line would find them. */
export type ClueIndex = Map<string, Clue[]>;

/** A key that fits more people than this tells nothing. */
const MOST_NAMESAKES = 20;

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

function file(index: ClueIndex, key: string, clue: Clue): void {
  const filed = index.get(`${clue.kind} ${key}`);
  if (!filed) index.set(`${clue.kind} ${key}`, [clue]);
  else if (filed.length <= MOST_NAMESAKES) filed.push(clue);
}

/** `isWanted` spares filing the many whose surname is in no line. */
export function fileName(
  index: ClueIndex,
  { id: personId, name }: { id: string; name: string },
  isWanted: (surname: string) => boolean,
): void {
  if (name.includes('@')) return;
  // "Sample, Ann"
  const [first, ...rest] = wordsOf(name.split(',').reverse().join(' ')).filter((word) => !TITLES.has(word));
  const surname = rest.at(-1) ?? first;
  if (!first || !surname || !isWanted(surname)) return;
  if (!isCommon(surname)) file(index, surname, { kind: 'surname', personId, planId: null });
  if (rest.length === 0) return;
  file(index, `${first.charAt(0)} ${surname}`, { kind: 'initial', personId, planId: null });
  if (first.length > 1) file(index, `${first} ${surname}`, { kind: 'name', personId, planId: null });
}

export function fileReference(index: ClueIndex, reference: string, owner: Omit<Clue, 'kind'>): void {
  file(index, referenceKey(reference), { ...owner, kind: 'reference' });
}

export function fileHabit(index: ClueIndex, wording: string, { personId, planId }: Omit<Clue, 'kind'>): void {
  const key = tellingWords(wording).join(' ');
  const isFiled = index
    .get(`habit ${key}`)
    ?.some((each) => each.personId === personId && each.planId === planId);
  if (key && !isFiled) file(index, key, { kind: 'habit', personId, planId });
}

export function findClues(index: ClueIndex, wording: string | null): Clue[] {
  const words = lineWords(wording);
  const keys = [
    `habit ${tellingWords(wording).join(' ')}`,
    ...words.flatMap((word, place) => [
      ...runsFrom(words, place).map((run) => `reference ${run}`),
      ...[-2, -1, 1, 2].map((step) => `name ${words[place + step] ?? ''} ${word}`),
      ...initialsBeside(words, place).map((initial) => `initial ${initial} ${word}`),
      `surname ${word}`,
    ]),
  ];
  return [...new Set(keys)]
    .map((key) => index.get(key) ?? [])
    .filter((clues) => clues.length <= MOST_NAMESAKES)
    .flat();
}

/** Whole words only, so "PL 1042" is PL-1042 and "PL10421" is not. */
function runsFrom(words: string[], place: number): string[] {
  const runs: string[] = [];
  for (const word of words.slice(place, place + BANK_REFERENCE_LENGTH.most)) {
    const run = (runs.at(-1) ?? '') + word;
    if (run.replace(/^REF/, '').length > BANK_REFERENCE_LENGTH.most) break;
    runs.push(run);
  }
  return runs.flatMap((run) => (run.startsWith('REF') ? [run, run.slice(3)] : [run]));
}

/** The A of "A B SAMPLE" or "SAMPLE A", but not of "JANE A SAMPLE". */
function initialsBeside(words: string[], place: number): string[] {
  const isLetter = (word = ''): boolean => /^\p{L}$/u.test(word);
  let start = place;
  while (isLetter(words[start - 1])) start -= 1;
  const before = words[start - 1];
  if (before && !isCommon(before)) return [];
  return [start < place ? words[start] : words[place + 1]].filter((word): word is string => isLetter(word));
}

/** The clues that say whose money it is, which may be several people's. A surname alone never does. */
export function leadingClues(clues: Clue[]): Clue[] {
  const of = (kind: ClueKind): Clue[] => clues.filter((clue) => clue.kind === kind);
  const named = of('name').length > 0 ? of('name') : of('initial');
  if (of('reference').length > 0) return of('reference');
  // That staff once chose between two namesakes says nothing about the next payment.
  return of('habit').length > 0 && named.length < 2 ? of('habit') : named;
}

export function soleOwner(clues: Clue[]): string | null {
  const [personId = null, other] = new Set(leadingClues(clues).map((clue) => clue.personId));
  return other ? null : personId;
}
