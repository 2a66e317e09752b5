// Runs before each test file. A test fails if any query that it reached gave rows that do not fit their declared type.
import { subscribe } from 'node:diagnostics_channel';
import { appendFileSync } from 'node:fs';
import { afterEach, expect, inject } from 'vitest';
import { QUERY_RESULTS, type QueryResult } from '../../platform/database/sql.ts';
import { compareResult } from './compare-result.ts';
import type { Shape } from './shape.ts';

function startChecking() {
  const nullable = inject('nullableColumns');
  const reachedFile = inject('reachedQueriesFile');
  const reached = new Set<string>();
  const problems = new Set<string>();

  // A reader returns the rows, the first row, or a page that holds the rows.
  const results = new WeakMap<object, QueryResult>();
  subscribe(QUERY_RESULTS, (result: QueryResult) => {
    results.set(result.rows, result);
    if (result.rows[0]) results.set(result.rows[0], result);
  });

  function check(returned, place: string, row: Shape) {
    const result = results.get(returned) ?? results.get(returned.rows);
    // An empty page of a long list is returned without running the statement.
    if (!result) return returned;
    if (!reached.has(place)) appendFileSync(reachedFile, `${place}\n`);
    reached.add(place);
    // Kept until the test ends, since the product might catch an error that was thrown here.
    for (const problem of compareResult(row, result, nullable)) problems.add(`${place}: ${problem}`);
    return returned;
  }

  async function* checkEach(batches, place: string, row: Shape) {
    for await (const batch of batches) yield check(batch, place, row);
  }

  const checkRows = (pending, place: string, row: Shape) =>
    pending instanceof Promise
      ? pending.then((returned) => check(returned, place, row))
      : checkEach(pending, place, row);
  return Object.assign(checkRows, { problems });
}

// Test files share a worker's modules, so this starts once in each.
globalThis.checkRows ??= startChecking();

afterEach(() => {
  const found = [...globalThis.checkRows.problems];
  globalThis.checkRows.problems.clear();
  expect(found, 'Rows that do not fit their declared type').toEqual([]);
});
