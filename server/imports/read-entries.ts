import { createHash } from 'node:crypto';
import type { ImportProblem } from '../../shared/imports/import-schemas.ts';
import type { ImportKindName } from '../../shared/imports/imports.ts';
import type { SheetRow } from '../platform/sheets/sheet.ts';
import { visitInTurns } from '../platform/visit-in-turns.ts';
import { cellsOf, type Spelling } from './cells.ts';
import type { Entry, Setting } from './kind.ts';
import { KINDS } from './kinds.ts';
import { counted, namedLines } from './wording.ts';

/** Stored for good, so what goes into it must never change. A word processor's punctuation makes no other row. */
function keyFor(parts: unknown[]): string {
  const text = JSON.stringify(parts).replace(/[‘’]/g, "'").replace(/[–—]/g, '-');
  return createHash('sha256').update(text).digest().toString('base64url', 0, 18);
}

export async function readEntries(
  kindName: ImportKindName,
  rows: SheetRow[],
  setting: Setting,
  spelling: Spelling,
): Promise<{
  entries: Entry<unknown>[];
  problems: ImportProblem[];
  notes: string[];
  warnings: string[];
  skippedCount: number;
}> {
  const kind = KINDS[kindName];
  const problems: ImportProblem[] = [];
  const entries = new Map<string, Entry<unknown>>();
  const repeats = new Map<string, number>();
  const twins: number[] = [];
  const skipped = new Map<string, number[]>();
  const skip = (reason: string, line: number): void => {
    const lines = skipped.get(reason) ?? [];
    skipped.set(reason, lines);
    lines.push(line);
  };

  await visitInTurns(rows, ({ line, cells: values }) => {
    const cells = cellsOf(line, values, spelling, problems);
    const read = kind.read(cells, setting);
    if (!read || cells.isFaulty()) return;
    if ('skip' in read) {
      skip(read.skip, line);
      return;
    }

    const { row } = read;
    const identity = kind.identify(row, setting);
    const key = keyFor([kindName, identity]);
    const first = entries.get(key);
    if (!first) entries.set(key, { line, key, row });
    else if ('likeness' in identity) {
      const count = (repeats.get(key) ?? 1) + 1;
      repeats.set(key, count);
      twins.push(line);
      entries.set(`${key}${count}`, { line, key: `${key}${count}`, row });
    } else if (JSON.stringify(first.row) === JSON.stringify(row))
      skip('repeating an earlier row, id and all', line);
    else
      problems.push({
        line,
        column: null,
        message: `It has the same id as line ${first.line}, but other details.`,
      });
  });

  const notes = [...skipped].map(
    ([reason, lines]) =>
      `${counted(lines.length, 'row is', 'rows are')} left out as ${reason}: ${namedLines(lines)}.`,
  );
  const warnings =
    twins.length > 0
      ? [
          `The same as an earlier row, and counted as well: ${namedLines(twins)}. Remove any that is a mistake.`,
        ]
      : [];
  const skippedCount = [...skipped.values()].reduce((sum, lines) => sum + lines.length, 0);
  return { entries: [...entries.values()], problems, notes, warnings, skippedCount };
}
