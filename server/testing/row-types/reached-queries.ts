import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../platform/package-root.ts';
import { loadQueryCalls } from './plugin.ts';

const REPORTS = path.join(packageRoot, 'node_modules/.cache/pledgeline/reports');

/** Each worker adds to `file` the query calls that it has checked. `report` lists the others, for `npm test` to print. */
export function trackReachedQueries() {
  const file = path.join(REPORTS, `reached-queries-${process.pid}.txt`);
  const places = loadQueryCalls().map(({ place }) => place);
  mkdirSync(REPORTS, { recursive: true });
  writeFileSync(file, '');
  const report = () => {
    const reached = new Set(readFileSync(file, 'utf8').split('\n'));
    rmSync(file);
    const unreached = places.filter((place) => !reached.has(place));
    writeFileSync(path.join(REPORTS, 'queries.json'), JSON.stringify({ total: places.length, unreached }));
  };
  return { file, report };
}
