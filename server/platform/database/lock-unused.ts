import type { Transaction } from '../app.ts';
import { identifier, joinSql, query, sql, type Sql } from './sql.ts';

/**
 * Locks these rows, and returns the condition on `t` that picks those of them that nothing points at, apart from the tables
 * named as their own. The schema is asked what can point at them, so a table that a later release adds is respected too.
 */
export async function lockUnused(
  { db }: Transaction,
  orgId: string,
  table: string,
  ids: string[],
  ownTables: string[] = [],
): Promise<Sql> {
  const pointers = await query<{ source: string; column: string }>(
    db,
    sql`select source.relname as source, pointing.attname as column from pg_constraint k
        join pg_class source on source.oid = k.conrelid
        join pg_attribute target on target.attrelid = k.confrelid and target.attname = 'id'
        join pg_attribute pointing on pointing.attrelid = k.conrelid and pointing.attnum = k.conkey[array_position(k.confkey, target.attnum)]
        where k.contype = 'f' and k.confrelid = ${table}::regclass and source.relname <> all (${ownTables}::text[])`,
  );
  const these = sql`t.org_id = ${orgId} and t.id = any (${ids})`;
  const unused = pointers.map(
    ({ source, column }) =>
      sql`not exists (select from ${identifier(source)} s where s.${identifier(column)} = t.id)`,
  );
  await query(db, sql`select from ${identifier(table)} t where ${these} order by id for update`);
  return sql`${these} and ${joinSql(unused, ' and ')}`;
}
