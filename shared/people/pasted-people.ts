import { LIMITS } from '../platform/limits.ts';
import { email, text } from '../platform/value-schemas.ts';

export interface PastedPerson {
  email: string;
  name: string | null;
}

const LINES_NAMED = 10;
const QUOTED_LENGTH = 60;
const personName = text(LIMITS.name);

/** The person on a line, or what is wrong with it. */
function readLine(line: string): PastedPerson | string {
  const words = line.split(/([\s,;<>"()]+)/);
  const [address, another] = new Set(
    words.filter((word) => word.includes('@')).map((word) => word.toLowerCase()),
  );
  if (another) return 'has more than one address';
  const parsed = email.safeParse(address);
  if (!parsed.success) return 'has no valid e-mail address';

  const rest = words.filter((word) => !word.includes('@')).join('');
  // A comma with a space after it is part of a name, as in "Sample, Ann". Any other parts two cells.
  const cells = rest.replace(/[;<>"()]|,(?! )/g, ' ').replace(/\s+/g, ' ');
  const name = personName.safeParse(cells.replace(/^[ ,]+|[ ,]+$/g, ''));
  if (!name.success) return 'has a name that is too long or unreadable';
  return { email: parsed.data, name: name.data || null };
}

/** Reads lines as a spreadsheet or a mail program gives them. An address that is there twice counts once. */
export function readPastedPeople(pasted: string): { people: PastedPerson[] } | { problem: string } {
  const lines = pasted
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => /[^\s,;]/.test(line));
  if (lines.length > LIMITS.pastedPeople)
    return { problem: `Add at most ${LIMITS.pastedPeople} people at a time. This list has ${lines.length}.` };

  const people = new Map<string, PastedPerson>();
  const problems: string[] = [];
  for (const { line, number } of lines) {
    const read = line.length > 2 * (LIMITS.email + LIMITS.name) ? 'is too long' : readLine(line);
    const quoted = line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH)}…` : line;
    if (typeof read === 'string') problems.push(`Line ${number} ${read}: “${quoted}”`);
    else if (!people.get(read.email)?.name) people.set(read.email, read);
  }
  if (problems.length === 0) return { people: [...people.values()] };
  const more = problems.length > LINES_NAMED ? [`And ${problems.length - LINES_NAMED} more.`] : [];
  return { problem: [...problems.slice(0, LINES_NAMED), ...more].join('\n') };
}
