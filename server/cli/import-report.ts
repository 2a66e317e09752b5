import type { ImportOutlook } from '../../shared/imports/import-schemas.ts';
import { IMPORT_KINDS, IMPORT_LIMITS, type ImportKindName } from '../../shared/imports/imports.ts';
import { describeReading } from '../imports/describe-reading.ts';
import type { Reading } from '../imports/read-import.ts';
import { counted } from '../imports/wording.ts';

export const FLAGS = {
  dateOrder: '--date-order',
  decimalMark: '--decimal-mark',
  sheet: '--sheet',
  currency: '--currency',
};

interface LineError {
  line: number;
  message: string;
}

/** An obstacle, such as Stripe not being connected, is no fault of the file, so it is an error only when committing. */
export function errorsOf(
  { table, layout, questions, obstacles, problems }: Reading,
  isCommitting: boolean,
): LineError[] {
  const line = Math.max(1, table.headerLine);
  const asked = questions
    .filter(({ isAnswered }) => !isAnswered)
    .map(({ choice, text, answers, line }) => {
      const flags = Object.keys(answers).map(
        (value) => `${FLAGS[choice]} ${/^\w+$/.test(value) ? value : `"${value}"`}`,
      );
      return { line, message: `${text} Say so with ${flags.join(' or ')}.` };
    });
  return [
    ...asked,
    ...Object.entries(layout.missing).map(([field, reason]) => ({
      line,
      message: `${reason} Name it with --column "${field}=COLUMN".`,
    })),
    ...(isCommitting ? obstacles : []).map((message) => ({ line, message })),
    ...problems.map(({ line, column, message }) => ({
      line,
      message: column ? `${column}: ${message}` : message,
    })),
  ];
}

export function outlookLines({ sentences, charges }: ImportOutlook): string[] {
  return [
    ...sentences,
    ...charges.map(({ when, count, amount }) => `  ${when}: ${counted(count, 'charge')}, ${amount}`),
  ].map((line) => `  ${line}`);
}

export function reportOf(
  kind: ImportKindName,
  reading: Reading,
  errors: LineError[],
  isActivated: boolean,
): string[] {
  const { formatName, fields, columns, counts, totals, notes, sample, outlook } = describeReading(
    kind,
    reading,
  );
  const unused = columns
    .filter(({ name }) => !fields.some(({ column }) => column === name))
    .map(({ name }) => name);
  const obstacles = reading.obstacles.filter(
    (obstacle) => !errors.some(({ message }) => message === obstacle),
  );
  const unshown = errors.length - IMPORT_LIMITS.problemsShown;
  return [
    `Format: ${formatName ?? 'columns matched by name'}`,
    `Columns: ${fields.flatMap(({ name, column }) => (column ? [name === column ? name : `${name}=${column}`] : [])).join(', ')}`,
    ...(unused.length > 0 ? [`Not used: ${unused.join(', ')}`] : []),
    `${counted(counts.fresh, `new ${IMPORT_KINDS[kind].noun}`)}, ${counts.known} here already, ${counts.skipped} left out, ${counts.faulty} with problems.`,
    ...sample.rows.map((cells) => `  ${cells.join(' | ')}`),
    ...totals,
    ...reading.warnings,
    ...notes,
    ...obstacles,
    ...(outlook ? [isActivated ? 'Activated:' : 'Once activated:', ...outlookLines(outlook)] : []),
    ...errors.slice(0, IMPORT_LIMITS.problemsShown).map(({ line, message }) => `Line ${line}: ${message}`),
    ...(unshown > 0 ? [`And ${unshown} more, which --json lists.`] : []),
  ];
}
