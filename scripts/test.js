import { mkdirSync, rmSync } from 'node:fs';
import { relative } from 'node:path';
import { ensureBrowser } from './browser.js';
import { fail, inCheckout, readIfPresent } from './checkout.js';
import { ensureBuilt } from './dist.js';
import { ensureInstalled } from './install.js';
import { run, tool } from './run.js';

/** @typedef {{ passed: number, failed: number, skipped: number, files: Timing[] }} Tally */
/** @typedef {{ file: string, ms: number }} Timing */

const SLOWEST_FILES = 10;
const REPORTS = inCheckout('node_modules/.cache/pledgeline/reports');

await ensureInstalled().then(ensureBuilt).catch(fail);
const env = { CHROMIUM_PATH: await ensureBrowser().catch(fail) };
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS, { recursive: true });

const unit = await runVitest();
const browser = await runPlaywright();

printSlowestFiles([...unit.files, ...browser.files]);
printUncheckedQueries();

const failed = unit.failed + browser.failed;
const skipped = unit.skipped + browser.skipped;
console.log(
  `\n${unit.passed + browser.passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`,
);
process.exitCode = failed ? 1 : 0;

async function runVitest() {
  const file = `${REPORTS}/vitest.json`;
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${file}`];
  const { ok } = await run(tool('vitest', 'vitest', 'run', ...reporters), { env });
  const report = JSON.parse(readIfPresent(file) || '{}');
  const { numPassedTests: passed = 0, numFailedTests: failed = 0, numTotalTests: total = 0 } = report;
  const files = (report.testResults ?? []).map(({ name, startTime, endTime }) => ({
    file: relative(inCheckout(), name),
    ms: endTime - startTime,
  }));
  return withVerdict(ok, { passed, failed, skipped: total - passed - failed, files });
}

async function runPlaywright() {
  const file = `${REPORTS}/playwright.json`;
  const { ok } = await run(tool('@playwright/test', 'playwright', 'test', '--reporter=list,json'), {
    env: { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: file },
  });
  const { stats = {}, suites = [] } = JSON.parse(readIfPresent(file) || '{}');
  const { expected = 0, unexpected = 0, flaky = 0, skipped = 0 } = stats;
  const files = suites.map((suite) => ({ file: `e2e/${suite.file}`, ms: durationOf(suite) }));
  return withVerdict(ok, { passed: expected, failed: unexpected + flaky, skipped, files });
}

/** Of a suite in Playwright's report, with the suites inside it. */
function durationOf({ specs, suites = [] }) {
  const own = specs.flatMap(({ tests }) => tests).flatMap(({ results }) => results);
  return [...own.map(({ duration }) => duration), ...suites.map(durationOf)].reduce((sum, ms) => sum + ms, 0);
}

/** @param {Timing[]} files */
function printSlowestFiles(files) {
  console.log('\nSlowest test files:');
  for (const { file, ms } of files.toSorted((a, b) => b.ms - a.ms).slice(0, SLOWEST_FILES))
    console.log(`${String(Math.round(ms / 1000)).padStart(6)} s  ${file}`);
}

function printUncheckedQueries() {
  const { total, unreached } = JSON.parse(readIfPresent(`${REPORTS}/queries.json`) || '{}');
  if (!unreached) return;
  console.log(`\nRow types were checked for ${total - unreached.length} of ${total} queries.`);
  for (const place of unreached) console.log(`  Not reached: ${place}`);
}

/**
 * A runner can fail with no failing test, as when a file does not load. That must not read as "0 failed".
 * @param {boolean} ok
 * @param {Tally} tally
 * @returns {Tally}
 */
function withVerdict(ok, tally) {
  return ok ? tally : { ...tally, failed: Math.max(tally.failed, 1) };
}
