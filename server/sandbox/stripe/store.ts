import { type Clock, DAY_MS, SECOND_MS } from '../../platform/clock.ts';
import { openJournal } from '../journal.ts';
import type { EventRow, ReplyRow, Rows, TaskRow } from './rows.ts';
import { type Change, createTables, type Table, type Tables } from './tables.ts';

const REPLY_LIFE_SECONDS = DAY_MS / SECOND_MS;

/** Everything that the stand-in knows. Rows are replaced whole, never changed in place. */
export interface Store {
  nowSeconds(): number;
  /** Where the sandbox listens, which may differ from one start to the next. */
  origin(): string;
  get<T extends Table>(table: T, id: string): Rows[T] | undefined;
  /** For an id that the books themselves hold, or that a test supplies. */
  mustGet<T extends Table>(table: T, id: string): Rows[T];
  /** Another account's row is as good as missing. */
  owned<T extends Exclude<Table, 'accounts'>>(table: T, accountId: string, id: string): Rows[T] | undefined;
  put<T extends Table>(table: T, row: Rows[T]): Rows[T];
  remove(table: 'tasks' | 'events', id: string): void;
  /** Journals all that `work` puts as one entry, so that a kill cannot part a charge from its stored reply. */
  atomically<Result>(work: () => Result): Result;
  /** Like `atomically`, with the time standing at `seconds`. */
  asOf(seconds: number, work: () => void): void;
  ids: Tables['ids'];
  firstDueTasks(): TaskRow[];
  /** Oldest first. */
  undeliveredEvents(accountId: string): EventRow[];
  storedReply(id: string): ReplyRow | undefined;
  close(): void;
}

export function openStore(clock: Clock, dataDir: string | null, origin: () => string): Store {
  const tables = createTables();
  const { rows } = tables;
  let batch: Change[] | null = null;
  let heldSeconds: number | null = null;

  const nowSeconds = (): number => heldSeconds ?? Math.floor(clock.now().getTime() / SECOND_MS);
  const isStale = (reply: ReplyRow): boolean => nowSeconds() - reply.created >= REPLY_LIFE_SECONDS;

  function pruneReplies(): void {
    for (const reply of rows.replies.values()) {
      if (!isStale(reply)) return;
      rows.replies.delete(reply.id);
    }
  }

  function apply(change: Change): void {
    if (change[0] === 'replies') pruneReplies();
    tables.apply(change);
  }

  const journal = openJournal<Change[]>(dataDir, 'stripe.jsonl', (changes) => changes.forEach(apply));

  function record(change: Change): void {
    if (batch) batch.push(change);
    else journal.append([change]);
    apply(change);
  }

  function atomically<Result>(work: () => Result): Result {
    if (batch) return work();
    const changes: Change[] = [];
    batch = changes;
    try {
      return work();
    } finally {
      batch = null;
      if (changes.length > 0) journal.append(changes);
    }
  }

  function mustGet<T extends Table>(table: T, id: string): Rows[T] {
    const row = rows[table].get(id);
    if (!row) throw new Error(`The sandbox has no ${id} among its ${table}.`);
    return row;
  }

  return {
    nowSeconds,
    origin,
    get: (table, id) => rows[table].get(id),
    mustGet,
    owned: (table, accountId, id) => {
      const row = rows[table].get(id);
      return row?.accountId === accountId ? row : undefined;
    },
    put: (table, row) => {
      record([table, row] as Change);
      return row;
    },
    remove: (table, id) => record([table, id]),
    atomically,
    asOf: (seconds, work) => {
      heldSeconds = seconds;
      try {
        atomically(work);
      } finally {
        heldSeconds = null;
      }
    },
    ids: (type, accountId, parentId) => tables.ids(type, accountId, parentId),
    firstDueTasks: () => tables.agenda.firstDue(nowSeconds()),
    undeliveredEvents: (accountId) =>
      [...tables.undeliveredIds(accountId)].map((id) => mustGet('events', id)),
    storedReply: (id) => {
      const reply = rows.replies.get(id);
      return reply && !isStale(reply) ? reply : undefined;
    },
    close: () => journal.close(),
  };
}
