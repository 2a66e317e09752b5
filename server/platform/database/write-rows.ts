import { blankRow, type Database, identifier, joinSql, query, sql, type Sql } from './sql.ts';
import type { Table } from './table.ts';

function inJson(value: unknown): unknown {
  if (value instanceof Buffer) return `\\x${value.toString('hex')}`;
  // `JSON.stringify` would do the same, but far more slowly.
  return value instanceof Date ? value.toISOString() : value;
}

/**
 * Any number of rows as one parameter, which PostgreSQL reads with the table's own column types. One statement writes
 * the same columns for every row, so a row that lacks a column which another has is refused.
 */
function recordsOf<Row extends object>(
  db: Database,
  table: Table<Row>,
  rows: readonly Partial<Row>[],
): { name: Sql; columns: Sql[]; records: Sql } {
  const meta = db.getMetadata<Row>(table);
  const fields = meta.props
    .filter((prop) => rows.some((row) => prop.name in row))
    .map((prop) => ({ key: prop.name, column: prop.fieldNames.join('') }));
  const blank = blankRow(fields.map(({ column }) => column));
  const records = rows.map((row) => {
    const record = { ...blank };
    for (const { key, column } of fields) {
      if (!(key in row))
        throw new Error(`A row for ${meta.tableName} lacks ${column}, which others in its batch have.`);
      record[column] = inJson(row[key]);
    }
    return record;
  });
  const name = identifier(meta.tableName);
  return {
    name,
    columns: fields.map(({ column }) => identifier(column)),
    records: sql`json_populate_recordset(null::${name}, ${JSON.stringify(records)})`,
  };
}

/** One statement, however many rows. With `skipConflicts`, a row that breaks a unique index is left out. */
export async function insertRows<Row extends object>(
  db: Database,
  table: Table<Row>,
  rows: readonly NoInfer<Row>[],
  { skipConflicts = false } = {},
): Promise<void> {
  if (rows.length === 0) return;
  const { name, columns, records } = recordsOf(db, table, rows);
  const list = joinSql(columns, ', ');
  const onConflict = skipConflicts ? sql`on conflict do nothing` : sql``;
  await query(db, sql`insert into ${name} (${list}) select ${list} from ${records} ${onConflict}`);
}

/** One statement, however many rows. Sets the columns that the rows have. */
export async function updateRows<Row extends { id: string; orgId: string }>(
  db: Database,
  table: Table<Row>,
  rows: readonly NoInfer<Partial<Row> & { id: string; orgId: string }>[],
): Promise<void> {
  if (rows.length === 0) return;
  const { name, columns, records } = recordsOf<Row>(db, table, rows);
  const assignments = columns.map((each) => sql`${each} = changed.${each}`);
  // Naming the ids keeps the planner on the primary key: it cannot know how few records there are.
  await query(
    db,
    sql`update ${name} as stored set ${joinSql(assignments, ', ')} from ${records} as changed
        where stored.id = any (${rows.map((row) => row.id)}) and stored.id = changed.id
          and stored.org_id = changed.org_id`,
  );
}
