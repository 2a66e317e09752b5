import { statfs } from 'node:fs/promises';
import type { App } from '../../platform/app.ts';
import { MINUTE_MS, systemClock } from '../../platform/clock.ts';
import { query, queryOne, sql } from '../../platform/database/sql.ts';
import { migrationsAfter, unknownMigration } from '../backup/migration-history.ts';
import { type Diagnosis, diagnosesOf } from './diagnosis.ts';

const OLDEST_POSTGRES = 15;
const LEAST_FREE_MB = 1000;

const { ok, warning, problem } = diagnosesOf('Database');

export async function examineDatabase({ db, config }: App): Promise<Diagnosis[]> {
  const { major, turnedOff, now } = await queryOne<{ major: number; turnedOff: string | null; now: Date }>(
    db,
    sql`select current_setting('server_version_num')::int / 10000 as major, now(),
          (select string_agg(name, ' and ') from pg_settings
           where name in ('fsync', 'synchronous_commit', 'full_page_writes') and setting = 'off') as turned_off`,
  );
  const diagnoses = [
    major < OLDEST_POSTGRES
      ? problem(`This is PostgreSQL ${major}. Pledgeline needs ${OLDEST_POSTGRES} or later.`)
      : ok(
          `PostgreSQL ${major}, ${config.databaseUrl ? 'at DATABASE_URL' : `embedded in ${config.dataDir}`}.`,
        ),
  ];
  if (turnedOff)
    diagnoses.push(problem(`Turn on ${turnedOff}, or a crash can lose the record of a payment.`));
  if (Math.abs(now.getTime() - systemClock.now().getTime()) > MINUTE_MS)
    diagnoses.push(warning('Its clock and this machine’s are over a minute apart. Keep both set by NTP.'));
  if (config.databaseUrl) return diagnoses;

  const { bavail, bsize } = await statfs(config.dataDir);
  const freeMb = Math.floor((bavail * bsize) / 1e6);
  return freeMb < LEAST_FREE_MB ? [...diagnoses, warning(`Its disk has only ${freeMb} MB free.`)] : diagnoses;
}

export async function examineSchema({ db }: App): Promise<Diagnosis> {
  const schema = diagnosesOf('Schema');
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
