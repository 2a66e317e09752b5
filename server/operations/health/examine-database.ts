import { statfs } from 'node:fs/promises';
import type { App } from '../../platform/app.ts';
import { MINUTE_MS, systemClock } from '../../platform/clock.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import { migrationsAfter, unknownMigration } from '../backup/migration-history.ts';
import { type Finding, findingsOn } from './diagnosis.ts';

const OLDEST_POSTGRES = 15;
const LEAST_FREE_MB = 1000;

const { ok, warning, problem } = findingsOn('Database');

export async function examineDatabase({ db, config }: App): Promise<Finding[]> {
  const { major, turnedOff, now } = await queryOne<{ major: number; turnedOff: string | null; now: Date }>(
    db,
    sql`select current_setting('server_version_num')::int / 10000 as major, now(),
          (select string_agg(name, ' and ') from pg_settings
           where name in ('fsync', 'synchronous_commit', 'full_page_writes') and setting = 'off') as turned_off`,
  );
  const findings = [
    major < OLDEST_POSTGRES
      ? problem(`This is PostgreSQL ${major}. Pledgeline needs ${OLDEST_POSTGRES} or later.`)
      : ok(
          `PostgreSQL ${major}, ${config.databaseUrl ? 'at DATABASE_URL' : `embedded in ${config.dataDir}`}.`,
        ),
  ];
  if (turnedOff) findings.push(problem(`Turn on ${turnedOff}, or a crash can lose the record of a payment.`));
  if (Math.abs(now.getTime() - systemClock.now().getTime()) > MINUTE_MS)
    findings.push(warning('Its clock and this machine’s are over a minute apart. Keep both set by NTP.'));
  if (config.databaseUrl) return findings;

  const { bavail, bsize } = await statfs(config.dataDir);
  const freeMb = Math.floor((bavail * bsize) / 1e6);
  return freeMb < LEAST_FREE_MB ? [...findings, warning(`Its disk has only ${freeMb} MB free.`)] : findings;
}

export async function examineSchema({ db }: App): Promise<Finding> {
  const schema = findingsOn('Schema');
  const isNew = (await query(db, sql`select where to_regclass('schema_migrations') is null`)).length > 0;
  const rows = isNew
    ? []
    : await query<{ name: string }>(db, sql`select name from schema_migrations where name is not null`);
  const applied = rows.map(({ name }) => name);
  const newer = unknownMigration(applied);
  if (newer) return schema.problem(`It is from a newer Pledgeline (it has ${newer}). Upgrade first.`);
  const { length } = migrationsAfter(applied);
  return length === 0
    ? schema.ok('Up to date.')
    : schema.problem(`Migrations still to apply: ${length}. Run \`pledgeline migrate\`, then this again.`);
}
