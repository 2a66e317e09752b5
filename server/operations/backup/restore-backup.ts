import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type pg from 'pg';
import { holdAfterRestore } from '../../orgs/installation/hold.ts';
import type { App } from '../../platform/app.ts';
import { AppError } from '../../platform/errors.ts';
import { databaseProblem } from './database-problem.ts';
import { fileProblem } from './file-problem.ts';
import { loadRows } from './load-rows.ts';
import { lockTables } from './lock-tables.ts';
import { appliedMigrations, migrationsAfter, recordMigrations, runMigrations } from './migration-history.ts';
import { dropOwnSchema, type OwnSchema, ownSchema } from './own-schema.ts';
import type { BackupFile } from './read-backup.ts';
import { assertNotStopped } from './unless-stopped.ts';
import { withSession } from './with-session.ts';
import { writeSnapshot } from './write-snapshot.ts';

/**
 * Replaces the database's contents in one transaction, and returns the migrations that the backup did not have.
 * `onSaved` is told where the former contents went, before they are touched.
 */
export function restoreBackup(
  app: App,
  backup: BackupFile,
  onSaved: (file: string) => void,
): Promise<string[]> {
  return withSession(app, async (session) => {
    const later = await replaceContents(app, session, backup, onSaved).catch((error: unknown) => {
      throw databaseProblem(error, 'The database was not changed.');
    });
    await session.query('commit').catch((error: unknown) => {
      throw databaseProblem(error, 'The restore may or may not have taken effect. Run it again.');
    });
    return later;
  });
}

async function replaceContents(
  app: App,
  session: pg.ClientBase,
  backup: BackupFile,
  onSaved: (file: string) => void,
): Promise<string[]> {
  const { migrations, tables, createdAt } = backup.header;
  if (!isDeepStrictEqual((await ownSchema(session, migrations)).tables, tables))
    throw new AppError('invalid', `The tables in ${backup.file} are not the ones that its migrations make.`);
  const current = await ownSchema(session, await appliedMigrations(session));

  await session.query('begin');
  await lockTables(session, current, app.stopping);
  // Saved under the same locks, so that no write falls between the copy and the restore.
  const { rowCount: orgCount } = await session.query('select from organizations');
  if (orgCount) onSaved(await saveCurrent(app, session, current));

  await dropOwnSchema(session, current);
  await runMigrations(session, migrations);
  await loadRows(session, backup, app);
  const later = migrationsAfter(migrations);
  await runMigrations(session, later);
  await recordMigrations(session, [...migrations, ...later]);

  if (!(await holdAfterRestore(session, createdAt)))
    throw new AppError('invalid', `${backup.file} has no installation row, so charging could not be held.`);
  // A deferred check that fails should do so here, where the outcome is certain.
  await session.query('set constraints all immediate');
  assertNotStopped(app.stopping);
  return later;
}

async function saveCurrent(app: App, session: pg.ClientBase, schema: OwnSchema): Promise<string> {
  const { dataDir } = app.config;
  const time = app.clock.now().toISOString().replaceAll(/[-:]/g, '');
  const file = path.join(dataDir, `before-restore-${time}.backup`);
  await mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
    throw fileProblem(error, 'write', file);
  });
  await writeSnapshot(app, session, schema, file);
  return file;
}
