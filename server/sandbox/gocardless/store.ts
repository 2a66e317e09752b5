import type { Clock } from '../../platform/clock.ts';
import { openJournal } from '../journal.ts';
import { newId, type Row, type Rows, type Table } from './rows.ts';

/** The stand-in's own records. A row is replaced whole, and never changed in place. */
export interface Store {
  now(): Date;
  today(): string;
  /** The sandbox's own address. */
  origin(): string;
  /** Does work as of an earlier instant, so that it does not matter how late anybody looks. */
  asOf(instant: Date, work: () => void): void;
  get<T extends Table>(table: T, id: string): Rows[T] | undefined;
  mustGet<T extends Table>(table: T, id: string): Rows[T];
  /** In the order of their making. */
  all<T extends Table>(table: T, creditorId?: string): Rows[T][];
  put<T extends Table>(table: T, row: Rows[T]): Rows[T];
  /** The fields that every new row has. */
  stamp(prefix: string, creditorId: string): Row;
  close(): void;
}

export function openStore(clock: Clock, dataDir: string | null, origin: () => string): Store {
  const tables = new Map<Table, Map<string, Row>>();
  const rowsOf = <T extends Table>(table: T): Map<string, Rows[T]> => {
    if (!tables.has(table)) tables.set(table, new Map());
    return tables.get(table) as Map<string, Rows[T]>;
  };
  const journal = openJournal<[Table, Rows[Table]]>(dataDir, 'gocardless.jsonl', ([table, row]) =>
    rowsOf(table).set(row.id, row),
  );
  let pretended: Date | null = null;
  const now = (): Date => pretended ?? clock.now();

  return {
    now,
    today: () => now().toISOString().slice(0, 10),
    origin,
    asOf: (instant, work) => {
      const before = pretended;
      pretended = instant;
      try {
        work();
      } finally {
        pretended = before;
      }
    },
    get: (table, id) => rowsOf(table).get(id),
    mustGet: (table, id) => {
      const row = rowsOf(table).get(id);
      if (!row) throw new Error(`The sandbox has no ${id} among its ${table}.`);
      return row;
    },
    all: (table, creditorId) =>
      [...rowsOf(table).values()].filter((row) => !creditorId || row.creditorId === creditorId),
    put: (table, row) => {
      journal.append([table, row]);
      rowsOf(table).set(row.id, row);
      return row;
    },
    stamp: (prefix, creditorId) => ({ id: newId(prefix), creditorId, created_at: now().toISOString() }),
    close: () => journal.close(),
  };
}
