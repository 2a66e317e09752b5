import type { App } from '../../platform/app.ts';
import { databaseProblem } from './database-problem.ts';
import { appliedMigrations } from './migration-history.ts';
import { ownSchema, tableList } from './own-schema.ts';
import { withSession } from './with-session.ts';
import { writeSnapshot } from './write-snapshot.ts';

/** Writes every table as of one instant, and holds up no reader or writer. */
export async function createBackup(app: App, file: string): Promise<void> {
  await withSession(app, async (session) => {
    const schema = await ownSchema(session, await appliedMigrations(session));
    await session.query('begin isolation level repeatable read, read only');
    // Locking takes no snapshot, so a restore or a migration falls wholly before this one or wholly after it.
    await session.query(`lock table schema_migrations, ${tableList(schema.tables)} in access share mode`);
    await writeSnapshot(app, session, schema, file);
  }).catch((error: unknown) => {
    throw databaseProblem(error, 'No backup was written.');
  });
}
