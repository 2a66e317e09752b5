import { z } from 'zod';
import { DAY_MS } from '../../platform/clock.ts';
import { badUsage, invalidField, keyConflict, notFound } from './refusals.ts';
import { onTheWire, type Row, type Rows, type Table } from './rows.ts';
import type { Store } from './store.ts';

const KEY_LIFE_MS = 30 * DAY_MS;
const KEY_LENGTH = 128;

export interface Call {
  store: Store;
  creditorId: string;
  /** The `:id` of the path. */
  id: string;
  query: Record<string, string>;
  body: Record<string, unknown>;
  idempotencyKey: string | null;
}

export interface Endpoint {
  method: 'get' | 'post' | 'put';
  path: string;
  /** 200 unless given. */
  status?: number;
  /** Returns the whole body, or throws a `Refusal`. */
  run(call: Call): object;
}

export const metadata = z
  .record(z.string().max(50), z.string().max(500))
  .refine((keys) => Object.keys(keys).length <= 3, 'may have at most 3 keys');

export function validated<Fields>(schema: z.ZodType<Fields>, given: unknown): Fields {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw invalidField(issue?.path.join('.') ?? '', issue?.message ?? '');
}

/** Another creditor's row does not exist. */
export function owned<T extends Table>({ store, creditorId }: Call, table: T, id: string): Rows[T] {
  const row = store.get(table, id);
  if (row?.creditorId !== creditorId) throw notFound();
  return row;
}

export function reading<T extends Table>(
  table: T,
  show: (row: Rows[T], store: Store) => object = (row) => row,
): Endpoint {
  return {
    method: 'get',
    path: `/${table}/:id`,
    run: (call) => ({ [table]: onTheWire(show(owned(call, table, call.id), call.store)) }),
  };
}

/** Newest first, by cursor. Each of `filters` names a field or a link, and any other parameter is refused. */
export function listing(table: Table, filters: string[] = []): Endpoint {
  const fits = (row: Row & { links?: object }, [name, value]: [string, string]): boolean => {
    if (name === 'created_at[gte]') return Date.parse(row.created_at) >= Date.parse(value);
    if (name === 'created_at[lte]') return Date.parse(row.created_at) <= Date.parse(value);
    return ({ ...row.links, ...row } as Record<string, unknown>)[name] === value;
  };
  return {
    method: 'get',
    path: `/${table}`,
    run: ({ store, creditorId, query: { limit = '50', after, ...asked } }) => {
      const stranger = Object.keys(asked).find(
        (name) => ![...filters, 'created_at[gte]', 'created_at[lte]'].includes(name),
      );
      if (stranger) throw badUsage(400, 'invalid_filters', `${stranger} is not a filter of this list`);
      const size = validated(z.coerce.number().int().min(1).max(500), limit);
      const rows = store
        .all(table, creditorId)
        .filter((row) => Object.entries(asked).every((filter) => fits(row, filter)))
        .sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at))
        .reverse();
      const rest = rows.slice(rows.findIndex(({ id }) => id === after) + 1);
      const page = rest.slice(0, size);
      const cursors = { before: null, after: rest.length > size ? page.at(-1)?.id : null };
      return { [table]: page.map(onTheWire), meta: { cursors, limit: size } };
    },
  };
}

/** A key that has made something gives a conflict, whatever the fields. One that met an error is still free. */
export function creating<Fields>(
  table: Table,
  schema: z.ZodType<Fields>,
  create: (fields: Fields, call: Call) => Row,
): Endpoint {
  return {
    method: 'post',
    path: `/${table}`,
    status: 201,
    run: (call) => {
      const { store, creditorId, idempotencyKey } = call;
      if ((idempotencyKey?.length ?? 0) > KEY_LENGTH)
        throw badUsage(400, 'idempotency_key_too_long', 'The idempotency key is too long');
      const id = idempotencyKey && `${creditorId}/${idempotencyKey}`;
      const used = id ? store.get('keys', id) : undefined;
      if (used && store.now().getTime() - Date.parse(used.created_at) <= KEY_LIFE_MS)
        throw keyConflict(used.resourceId);
      if (!(table in call.body))
        throw badUsage(400, 'invalid_document_structure', `The fields must be inside “${table}”`);
      const row = create(validated(schema, call.body[table]), call);
      if (id) store.put('keys', { ...store.stamp('', creditorId), id, resourceId: row.id });
      return { [table]: onTheWire(row) };
    },
  };
}

export function acting<T extends Table>(
  table: T,
  action: string,
  act: (row: Rows[T], call: Call) => Row,
): Endpoint {
  return {
    method: 'post',
    path: `/${table}/:id/actions/${action}`,
    run: (call) => ({ [table]: onTheWire(act(owned(call, table, call.id), call)) }),
  };
}
