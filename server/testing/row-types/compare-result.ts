import pg from 'pg';
import type { QueryResult } from '../../platform/database/sql.ts';
import { alternativesOf, describeShape, findMisfit, type Shape } from './shape.ts';

/** The names of the columns that may hold null, by `<table's OID>.<column's number>`. */
export type NullableColumns = Record<string, string>;

/** Enough to meet each kind of row, and few enough not to slow a test that reads thousands. */
const MOST_ROWS = 100;

const { builtins } = pg.types;
const KINDS = {
  number: [builtins.INT2, builtins.INT4, builtins.INT8, builtins.NUMERIC, builtins.FLOAT4, builtins.FLOAT8],
  string: [builtins.TEXT, builtins.VARCHAR, builtins.UUID, builtins.DATE],
  boolean: [builtins.BOOL],
  Date: [builtins.TIMESTAMPTZ],
  Buffer: [builtins.BYTEA],
};

/**
 * How a result departs from its declared row. The columns are judged by what PostgreSQL says of them, so a wrong type
 * shows even when no row came, or no null. Then the values are judged, which covers outer joins, status words and JSON.
 */
export function compareResult(row: Shape, result: QueryResult, nullable: NullableColumns): string[] {
  const columns = [...fieldsOf(row)].map(([name, shape]) => compareColumn(name, shape, result, nullable));
  const problems = columns.filter(Boolean);
  if (problems.length > 0) return problems;
  return result.rows.slice(0, MOST_ROWS).flatMap((each) => findMisfit(each, row, 'row') ?? []);
}

/** For a union of rows, a field may be whatever it is in any of them. */
function fieldsOf(row: Shape): Map<string, Shape> {
  const objects = alternativesOf(row).filter((each) => each.kind === 'object');
  const names = objects.flatMap(({ fields }) => Object.keys(fields));
  return new Map(
    names.map((name) => [
      name,
      { kind: 'union', of: objects.map(({ fields }) => fields[name] ?? { kind: 'anything' }) },
    ]),
  );
}

function compareColumn(
  name: string,
  shape: Shape,
  { text, columns }: QueryResult,
  nullable: NullableColumns,
) {
  const kinds = alternativesOf(shape).map((each) =>
    each.kind === 'literal' ? typeof each.value : each.kind,
  );
  const column = columns.findLast(({ key }) => key === name)?.field;
  if (kinds.includes('anything')) return undefined;
  if (!column)
    return kinds.includes('undefined') ? undefined : `row.${name} is not among the statement's columns`;

  const kind = Object.keys(KINDS).find((each) => KINDS[each].includes(column.dataTypeID));
  if (kind && !kinds.some((each) => each === kind))
    return `row.${name} comes as a ${kind}, but its type is ${describeShape(shape)}`;

  const source = nullable[`${column.tableID}.${column.columnID}`];
  if (!source || kinds.includes('null') || rulesOutNull(text, source)) return undefined;
  return `row.${name} comes from ${source}, which may be null. Add null to its type, or an "is not null" condition to the statement`;
}

/** Whether the statement has a condition such as `and p.phone is not null`, for the column `people.phone`. */
function rulesOutNull(text: string, column: string): boolean {
  return new RegExp(
    `(?<!filter \\()\\b(where|having|and)\\s+(\\w+\\.)?"?${column.split('.')[1]}"? is not null(?!\\s+(as|then|or)\\b)`,
  ).test(text);
}
