import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { TABLES } from '../cli/tables.ts';
import { connectDatabase } from '../platform/database/connect-database.ts';
import { migrate } from '../platform/database/migrate.ts';
import { joinEmbeddedPostgres } from '../platform/embedded-postgres/join-embedded-postgres.ts';
import { createLogger } from '../platform/logger.ts';
import type { NullableColumns } from './row-types/compare-result.ts';

const TEMPLATE = 'migrated';

async function administer(clusterUrl: string, statement: string) {
  const client = new pg.Client(clusterUrl);
  await client.connect();
  await client.query(statement).finally(() => client.end());
}

function urlOf(clusterUrl: string, name: string) {
  return Object.assign(new URL(clusterUrl), { pathname: name }).href;
}

/** A copy of a database keeps its tables' OIDs, so these hold for every test's. */
async function readNullableColumns(pool: pg.Pool): Promise<NullableColumns> {
  const { rows } = await pool.query(
    `select json_object_agg(attrelid || '.' || attnum, relname || '.' || attname) as columns
     from pg_attribute join pg_class on pg_class.oid = attrelid
     where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0 and not attnotnull`,
  );
  return rows[0].columns;
}

/** One real PostgreSQL for a whole run, with a migrated database for each test to copy. */
export async function startTestCluster() {
  const dataDir = await mkdtemp(path.join(tmpdir(), 'pledgeline-tests-'));
  const { url, leave } = await joinEmbeddedPostgres(dataDir);
  // It is thrown away, so nothing in it need wait for the disk.
  await administer(url, 'alter system set fsync = off');
  await administer(url, 'select pg_reload_conf()');
  await administer(url, `create database ${TEMPLATE}`);
  const log = createLogger('warn');
  const connection = await connectDatabase(urlOf(url, TEMPLATE), TABLES, log);
  const nullableColumns = await migrate(connection, log)
    .then(() => readNullableColumns(connection.pool))
    .finally(() => connection.close());
  const stop = async () => {
    await leave();
    await rm(dataDir, { recursive: true, force: true });
  };
  return { url, nullableColumns, stop };
}

export async function createTestDatabase(clusterUrl: string, { migrated = true } = {}) {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const template = migrated ? `template ${TEMPLATE}` : '';
  // The default strategy writes every page to the log as well, and takes twice as long.
  await administer(clusterUrl, `create database ${name} ${template} strategy file_copy`);
  return urlOf(clusterUrl, name);
}

export function dropTestDatabase(clusterUrl: string, url: string) {
  return administer(clusterUrl, `drop database ${new URL(url).pathname.slice(1)} with (force)`);
}
