import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { MIGRATIONS } from '../../../migrations/index.ts';
import { AppError } from '../../platform/errors.ts';
import type { TableLayout } from './format.ts';
import { runMigrations } from './migration-history.ts';

/** What a backup can carry or rebuild, in an order in which it can be dropped. */
const KINDS = ['view', 'table', 'function', 'procedure', 'type'];

export interface OwnSchema {
  migrations: string[];
  tables: TableLayout[];
  /** Each `identity` is quoted for SQL already. */
  objects: { kind: string; identity: string }[];
}

/** By the migrations' text. A restore asks twice, and each answer takes as long as migrating an empty database. */
const learned = new Map<string, Omit<OwnSchema, 'migrations'>>();

/**
 * What these migrations make, learned by running them in a scratch schema and rolling that back. So no list is kept
 * by hand, and another application's tables are never taken for ours. Call it outside a transaction.
 */
export async function ownSchema(session: pg.ClientBase, migrations: string[]): Promise<OwnSchema> {
  const text = migrations.map((name) => MIGRATIONS[name]).join('\0');
  const schema = learned.get(text) ?? (await learnSchema(session, migrations));
  learned.set(text, schema);
  return { migrations, ...schema };
}

async function learnSchema(
  session: pg.ClientBase,
  migrations: string[],
): Promise<Omit<OwnSchema, 'migrations'>> {
  const scratch = `pledgeline_scratch_${randomBytes(6).toString('hex')}`;
  await session.query(`begin; create schema ${scratch}; set local search_path = ${scratch}`);
  await runMigrations(session, migrations);
  const { rows: objects } = await session.query<{ kind: string; identity: string; name: string }>(
    `select type as kind, replace(identity, $1 || '.', '') as identity, name
     from pg_depend, pg_identify_object(classid, objid, 0)
     where refclassid = 'pg_namespace'::regclass and refobjid = $1::text::regnamespace order by 2`,
    [scratch],
  );
  const names = objects.filter(({ kind }) => kind === 'table').map(({ name }) => name);
  const tables = await layoutsOf(session, names.sort());
  await session.query('rollback');

  const odd = objects.find(({ kind }) => !KINDS.includes(kind));
  if (odd) throw new AppError('invalid', `A backup cannot carry the ${odd.kind} ${odd.identity}.`);
  return { tables, objects };
}

/** Generated columns are left out, because PostgreSQL computes them again. A missing table has no columns. */
export async function layoutsOf(session: pg.ClientBase, names: string[]): Promise<TableLayout[]> {
  const { rows } = await session.query<TableLayout>(
    `select name, array(
       select attname::text from pg_attribute
       where attrelid = to_regclass(quote_ident(name)) and attnum > 0 and not attisdropped and attgenerated = ''
       order by attname
     ) as columns
     from unnest($1::text[]) with ordinality as given (name, place) order by place`,
    [names],
  );
  return rows;
}

export function tableList(tables: TableLayout[]): string {
  return tables.map(({ name }) => pg.escapeIdentifier(name)).join(', ');
}

/** Never `cascade`: that would take with it another application's views and foreign keys. */
export async function dropOwnSchema(session: pg.ClientBase, { objects }: OwnSchema): Promise<void> {
  for (const kind of KINDS) {
    const identities = objects.filter((each) => each.kind === kind).map(({ identity }) => identity);
    if (identities.length > 0) await session.query(`drop ${kind} if exists ${identities.join(', ')}`);
  }
}
