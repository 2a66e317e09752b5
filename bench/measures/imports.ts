import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { todayAt } from '../../server/orgs/org.ts';
import { SECOND_MS } from '../../server/platform/clock.ts';
import { identifier, queryOne, sql } from '../../server/platform/database/sql.ts';
import { addDays, type CalendarDate } from '../../shared/platform/calendar.ts';
import { formatNumber } from '../figures.ts';
import type { Bench, Measure, Result } from '../measure.ts';
import { runCommand } from '../run-command.ts';

const MOST_SECONDS = 60;
const MOST_MEGABYTES = 500;

interface Sample {
  kind: 'plans' | 'gifts';
  name: string;
  table: string;
  heading: string;
  cellsOf: (n: number, today: CalendarDate) => string;
}

const SAMPLES: Sample[] = [
  {
    kind: 'gifts',
    name: 'past gifts',
    table: 'contributions',
    heading: 'amount,date,fund,external_id',
    cellsOf: (n, today) => `${10 + (n % 90)},${addDays(today, -1 - (n % 1000))},Fund ${n % 5},gift-${n}`,
  },
  {
    kind: 'plans',
    name: 'plans of 12 installments',
    table: 'payment_plans',
    heading: 'plan_name,total,installments,frequency,first_due_date,stripe_customer,stripe_payment_method',
    cellsOf: (n, today) =>
      `Tuition,${1200 + (n % 97)},12,monthly,${addDays(today, 1 + (n % 28))},cus_${n},pm_${n}`,
  },
];

export const imports: Measure = {
  name: 'imports',
  run: async (bench) => {
    const results: Result[] = [];
    for (const sample of SAMPLES) {
      const rows = bench.scaled(100_000);
      const small = await timeImport(bench, sample, bench.scaled(10_000));
      const { seconds, peakMegabytes, cpuMs } = await timeImport(bench, sample, rows);
      results.push({
        measure: `Import of ${formatNumber(rows)} ${sample.name}`,
        target: `Under ${MOST_SECONDS} s and ${MOST_MEGABYTES} MB`,
        measured: `${formatNumber(seconds)} s (a tenth: ${formatNumber(small.seconds, 1)} s); ${formatNumber(peakMegabytes)} MB`,
        isMet: seconds < MOST_SECONDS && peakMegabytes < MOST_MEGABYTES,
        figures: { rows, seconds, smallSeconds: small.seconds, peakMegabytes, cpuMs },
      });
    }
    return results;
  },
};

/** The whole of `pledgeline import --commit`, on a CSV file in which each row has a payer of its own. */
function timeImport(
  { withSite }: Bench,
  { kind, table, heading, cellsOf }: Sample,
  rows: number,
): Promise<Record<'seconds' | 'peakMegabytes' | 'cpuMs', number>> {
  return withSite({ plans: 0, shape: 'due' }, async (site) => {
    const today = todayAt(site.app, site.org);
    const lines = Array.from(
      { length: rows },
      (_, n) => `payer-${n}@example.org,Sample ${n},${cellsOf(n, today)}`,
    );
    const file = path.join(site.folder, `${kind}.csv`);
    await writeFile(file, [`email,name,${heading}`, ...lines].join('\n'));

    const startedMs = performance.now();
    const usage = await runCommand(site, ['import', kind, file, '--org', site.org.slug, '--commit']);
    const seconds = (performance.now() - startedMs) / SECOND_MS;
    const { count } = await queryOne<{ count: number }>(
      site.app.db,
      sql`select count(*) from ${identifier(table)}`,
    );
    if (count !== rows) throw new Error(`${count} of ${rows} ${kind} were stored.`);
    return { ...usage, seconds };
  });
}
