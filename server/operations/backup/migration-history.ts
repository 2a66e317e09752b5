import type pg from 'pg';
import { MIGRATIONS } from '../../../migrations/index.ts';
import { AppError } from '../../platform/errors.ts';

export function unknownMigration(names: string[]): string | undefined {
  return names.find((name) => !Object.hasOwn(MIGRATIONS, name));
}

export function migrationsAfter(applied: string[]): string[] {
  return Object.keys(MIGRATIONS).filter((name) => !applied.includes(name));
}

export async function appliedMigrations(session: pg.ClientBase): Promise<string[]> {
  const { rows } = await session.query<{ name: string }>('select name from schema_migrations order by id');
  return rows.map(({ name }) => name);
}

export async function runMigrations(session: pg.ClientBase, names: string[]): Promise<void> {
  for (const name of names) {
    const statements = MIGRATIONS[name];
    if (statements === undefined)
      throw new AppError(
        'conflict',
        `This database is from a newer Pledgeline (it has ${name}). Upgrade first.`,
      );
    await session.query(statements);
  }
}

export async function recordMigrations(session: pg.ClientBase, names: string[]): Promise<void> {
  await session.query('delete from schema_migrations');
  await session.query('insert into schema_migrations (name) select unnest($1::text[])', [names]);
}
