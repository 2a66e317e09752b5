import { BigIntType, EntitySchema, type EntitySchemaMetadata } from '@mikro-orm/postgresql';
import type { CalendarDate } from '../../../shared/platform/calendar.ts';
import type { Cents, Currency } from '../../../shared/platform/money.ts';

interface Column<Value> {
  type: string | BigIntType<'number'>;
  nullable: boolean;
  /** Never set: it only carries the type. */
  value?: Value;
}

function ofType<Value>(type: Column<Value>['type']): Column<Value> {
  return { type, nullable: false };
}

export const column = {
  uuid: ofType<string>('uuid'),
  text: ofType<string>('text'),
  integer: ofType<number>('integer'),
  boolean: ofType<boolean>('boolean'),
  bytes: ofType<Buffer>('blob'),
  instant: ofType<Date>('datetime'),
  date: ofType<CalendarDate>('date'),
  cents: ofType<Cents>('integer'),
  sumOfCents: ofType<Cents>(new BigIntType('number')),
  currency: ofType<Currency>('text'),
  integers: ofType<number[]>('unknown'),
  oneOf: <Word extends string>(): Column<Word> => ofType('text'),
  json: <Value>(): Column<Value> => ofType('json'),
};

export function nullable<Value>({ type }: Column<Value>): Column<Value | null> {
  return { type, nullable: true };
}

export type Table<Row> = EntitySchema<Row>;
export type RowOf<Of> = Of extends EntitySchema<infer Row> ? Row : never;

/**
 * Maps a table to plain rows. They have no relations, identity map or unit of work, so a row is a value that pure
 * functions can decide on. The migrations own the schema, and a test holds these maps to it.
 */
export function defineTable<Row extends object>(
  tableName: string,
  columns: { [Name in keyof Row]: Column<Row[Name]> },
  primaryKey: string[] = ['id'],
): Table<Row> {
  const properties = Object.fromEntries(
    Object.entries<Column<unknown>>(columns).map(([name, each]) => [
      name,
      { ...each, primary: primaryKey.includes(name) },
    ]),
  );
  return new EntitySchema({ name: tableName, tableName, properties } as EntitySchemaMetadata<Row>);
}
