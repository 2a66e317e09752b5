import { channel } from 'node:diagnostics_channel';
import type { EntityManager, Knex } from '@mikro-orm/postgresql';
import pg from 'pg';

export type Database = EntityManager;

/** SQL text with its values kept apart. Only the `sql` tag and `identifier` make one. */
class Sql {
  readonly text: string;
  readonly values: unknown[];

  constructor(text: string, values: unknown[]) {
    this.text = text;
    this.values = values;
  }
}
export type { Sql };

/** Values travel as bound parameters. Another `sql` fragment is spliced in. */
export function sql(strings: TemplateStringsArray, ...parts: unknown[]): Sql {
  const fragments = parts.map((part) => (part instanceof Sql ? part : new Sql('?', [part])));
  return new Sql(
    strings.map((text, index) => text + (fragments[index]?.text ?? '')).join(''),
    fragments.flatMap((fragment) => fragment.values),
  );
}

export function identifier(name: string): Sql {
  return new Sql(pg.escapeIdentifier(name), []);
}

export function joinSql(fragments: Sql[], separator: ', ' | ' and ' | ' or '): Sql {
  return new Sql(
    fragments.map((fragment) => fragment.text).join(separator),
    fragments.flatMap((fragment) => fragment.values),
  );
}

/** A `like` pattern that finds this text anywhere, with its own wildcards taken literally. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, '\\$&')}%`;
}

/** Whether the plan, person or submission with this alias has the text in its `search_text`, in any case. */
export function mentions(row: Sql, text: string): Sql {
  return sql`${row}.search_text like lower(${containing(text)})`;
}

const READERS: Partial<Record<number, (text: string) => unknown>> = {
  [pg.types.builtins.INT8]: Number,
  // What a sum of bigints comes back as.
  [pg.types.builtins.NUMERIC]: Number,
  [pg.types.builtins.TIMESTAMPTZ]: (text) => new Date(text),
};

export interface QueryResult {
  text: string;
  columns: { key: string; field: pg.FieldDef }[];
  rows: Record<string, unknown>[];
}

/** The diagnostics channel that hears of each `QueryResult`. The tests listen to it, to hold rows to their types. */
export const QUERY_RESULTS = 'pledgeline:query-results';
const results = channel(QUERY_RESULTS);

/** Runs inside the database's transaction, if it has one. Column names come back in camel case. */
export async function query<Row = never>(db: Database, statement: Sql): Promise<Row[]> {
  const knex = db.getTransactionContext<Knex | undefined>() ?? db.getKnex();
  const result = await knex
    .raw<pg.QueryArrayResult<(string | null)[]>>(statement.text, statement.values as Knex.RawBinding[])
    .options({ rowMode: 'array' });
  const columns = result.fields.map((field, index) => ({
    field,
    index,
    key: field.name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase()),
    read: READERS[field.dataTypeID],
  }));
  const blank = blankRow(columns.map(({ key }) => key));
  const rows = result.rows.map((raw) => {
    const row = { ...blank };
    for (const { index, key, read } of columns) {
      const value = raw[index] ?? null;
      row[key] = read && value !== null ? read(value) : value;
    }
    return row;
  });
  results.publish({ text: statement.text, columns, rows } satisfies QueryResult);
  return rows as Row[];
}

/** To be copied and filled in. V8 keeps a wide object that is built key by key as a hash table, which is slow to copy. */
export function blankRow(keys: string[]): Record<string, unknown> {
  return Object.fromEntries(keys.map((key) => [key, null]));
}

/** For a statement that always returns a row, such as a count. */
export async function queryOne<Row>(db: Database, statement: Sql): Promise<Row> {
  const [row] = await query<Row>(db, statement);
  if (row === undefined) throw new Error(`No row came from: ${statement.text}`);
  return row;
}
