import type { MikroORM } from '@mikro-orm/core';
import { Migration, Migrator } from '@mikro-orm/migrations';
import type { EntityManager, Options, PostgreSqlDriver } from '@mikro-orm/postgresql';
import { runMigrations } from 'graphile-worker';
import type pg from 'pg';
import { MIGRATIONS } from '../../../migrations/index.ts';
import { AppError } from '../errors.ts';
import type { Logger } from '../logger.ts';
import { queueLogger } from '../queue-logger.ts';

export type Orm = MikroORM<PostgreSqlDriver, EntityManager>;

export const migrationOptions: Options = {
  extensions: [Migrator],
  migrations: {
    tableName: 'schema_migrations',
    silent: true,
    snapshot: false,
    // Turning them off needs a superuser, which a hosted database does not give.
    disableForeignKeys: false,
    migrationsList: Object.entries(MIGRATIONS).map(([name, statements]) => ({
      name,
      class: class extends Migration {
        override up(): void {
          this.addSql(statements);
        }
      },
    })),
  },
};

/** Applies what is missing, the queue's tables too, and returns the names. Processes that start together take turns. */
export async function migrate({ orm, pool }: { orm: Orm; pool: pg.Pool }, log: Logger): Promise<string[]> {
  const lock = await pool.connect();
  try {
    await lock.query(`select pg_advisory_lock(hashtext('pledgeline migrations'))`);
    const newer = (await orm.migrator.getExecutedMigrations()).find(({ name }) => !(name in MIGRATIONS));
    if (newer) {
      throw new AppError(
        'conflict',
        `This database is from a newer Pledgeline (it has ${newer.name}). Upgrade first.`,
      );
    }
    await runMigrations({ pgPool: pool, logger: queueLogger(log) });
    return (await orm.migrator.up()).map(({ name }) => name);
  } finally {
    // Closing the connection is what frees the lock.
    lock.release(true);
  }
}
