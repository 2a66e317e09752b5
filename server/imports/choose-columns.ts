import type { ImportKindName } from '../../shared/imports/imports.ts';
import type { Organization } from '../orgs/tables.ts';
import type { App } from '../platform/app.ts';
import { digestOf } from '../platform/digest.ts';
import { AppError } from '../platform/errors.ts';
import type { Table } from '../platform/sheets/find-table.ts';
import type { Format, Mapping } from './kind.ts';
import { KINDS } from './kinds.ts';
import { findColumn, matchColumns, recognizeFormat } from './match-columns.ts';
import { Imports } from './tables.ts';
import { quoted } from './wording.ts';

export interface Layout {
  format: Format | null;
  digest: string;
  mapping: Mapping;
  /** What staff chose, now or for an earlier file with the same columns. */
  byHand: Record<string, string>;
  isRemembered: boolean;
  /** Each field that still needs a column, and why. */
  missing: Record<string, string>;
}

export async function chooseColumns(
  { db }: App,
  org: Organization,
  kindName: ImportKindName,
  table: Table,
  chosen: Record<string, string> = {},
): Promise<Layout> {
  const kind = KINDS[kindName];
  const format = recognizeFormat(kind, table);
  const digest = digestOf(table.columns.map(({ key }) => key).sort());
  const earlier = await db.findOne(
    Imports,
    { orgId: org.id, kind: kindName, layoutDigest: digest, status: { $nin: ['draft', 'undone'] } },
    { orderBy: { id: 'desc' } },
  );
  const remembered = Object.entries(earlier?.choices.columns ?? {}).filter(
    ([, name]) => !name || findColumn(table, name),
  );
  const byHand = { ...Object.fromEntries(remembered), ...chosen };

  const { mapping: matched, doubled } = matchColumns(kind, format, table);
  const mapped = Object.entries(byHand).map(([field, name]) => {
    if (!Object.hasOwn(kind.fields, field))
      throw new AppError(
        'invalid',
        `There is no field ${quoted(field)}. Use one of ${Object.keys(kind.fields).join(', ')}.`,
      );
    const column = name && findColumn(table, name);
    if (column === undefined) throw new AppError('invalid', `The file has no column ${quoted(name)}.`);
    return [field, column] as const;
  });
  const kept = Object.entries(matched).filter(([, name]) => !mapped.some(([, column]) => column === name));
  const mapping: Mapping = Object.fromEntries([...new Map([...kept, ...mapped])].filter(([, name]) => name));

  const missing: Record<string, string> = {};
  const label = (field: string): string => quoted(kind.fields[field]?.label ?? field);
  for (const fields of kind.needs) {
    if (fields[0] && !fields.some((field) => mapping[field]))
      missing[fields[0]] = `No column has been matched to ${fields.map(label).join(' or ')}.`;
  }
  for (const [field, name = ''] of Object.entries(doubled)) {
    if (!(field in byHand))
      missing[field] = `Two columns are named ${quoted(name)}. Choose the one for ${label(field)}.`;
  }
  return { format, digest, mapping, byHand, isRemembered: remembered.length > 0, missing };
}
