import { keyOf, type Table } from '../platform/sheets/find-table.ts';
import type { Format, ImportKind, Mapping } from './kind.ts';

export function knownKeysOf({ fields, formats }: ImportKind): Set<string> {
  const names = [
    ...Object.values(fields).map((field) => field.names),
    ...formats.flatMap(({ signs, columns }) => [...signs, ...Object.values(columns)]),
  ];
  return new Set(names.flatMap((each) => each ?? []).map(keyOf));
}

export function recognizeFormat({ formats }: ImportKind, { columns }: Table): Format | null {
  const keys = new Set(columns.map(({ key }) => key));
  return (
    formats.find(({ signs }) => signs.every((names) => names.some((name) => keys.has(keyOf(name))))) ?? null
  );
}

/** By name alone. A name that two columns share matches neither, and is returned for staff to settle. */
export function matchColumns(
  kind: ImportKind,
  format: Format | null,
  table: Table,
): { mapping: Mapping; doubled: Mapping } {
  const mapping: Mapping = {};
  const doubled: Mapping = {};
  const free = (fits: (key: string) => boolean): Table['columns'] =>
    table.columns.filter(({ key, name }) => fits(key) && !Object.values(mapping).includes(name));
  const match = (field: string, names: string[] = []): void => {
    if (mapping[field] ?? doubled[field]) return;
    const [column, twin] = names.map((name) => free((key) => key === keyOf(name))).find(([one]) => one) ?? [];
    if (column) (twin ? doubled : mapping)[field] = column.name;
  };

  for (const [field, names] of Object.entries(format?.columns ?? {})) match(field, names);
  const everyday = Object.entries(kind.fields).filter(([field]) => format?.borrows.includes(field) ?? true);
  for (const [field, { names }] of everyday) match(field, names);
  for (const [field, { endings = [] }] of everyday) {
    const [column, twin] = free((key) => endings.some((ending) => key.endsWith(ending)));
    if (column && !twin) match(field, [column.name]);
  }
  return { mapping: kind.refine?.(mapping, table) ?? mapping, doubled };
}

/** The column that staff mean, whatever case and spacing they typed. */
export function findColumn({ columns }: Table, name: string): string | undefined {
  return (columns.find((each) => each.name === name) ?? columns.find(({ key }) => key === keyOf(name)))?.name;
}
