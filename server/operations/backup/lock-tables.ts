import pg from 'pg';
import { AppError } from '../../platform/errors.ts';
import { type OwnSchema, tableList } from './own-schema.ts';
import { assertNotStopped } from './unless-stopped.ts';

/** Under the second after which PostgreSQL looks for a deadlock, so we give way and no server transaction is killed. */
const TRY_MS = 500;
const TRIES = 120;
const GAVE_WAY = ['57014', '40P01'];

/** Keeps everyone else out until the session's transaction ends. They wait, then carry on with the new tables. */
export async function lockTables(
  session: pg.ClientBase,
  { tables }: OwnSchema,
  stopping: AbortSignal,
): Promise<void> {
  await session.query(`select pg_advisory_xact_lock(hashtext('pledgeline migrations'))`);
  await session.query('savepoint locking');
  for (let tries = 0; tries < TRIES; tries++) {
    assertNotStopped(stopping);
    try {
      await session.query(`set local statement_timeout = ${TRY_MS}`);
      await session.query(`lock table schema_migrations, ${tableList(tables)} in access exclusive mode`);
      await session.query('set local statement_timeout = 0; release locking');
      return;
    } catch (error) {
      if (!(error instanceof pg.DatabaseError && GAVE_WAY.includes(error.code ?? ''))) throw error;
      await session.query('rollback to locking');
    }
  }
  throw new AppError(
    'unavailable',
    'Something else, such as a backup, has kept the tables busy for a minute. Let it finish or stop it, and try again.',
  );
}
