import { type Clock, DAY_MS, SECOND_MS } from '../../platform/clock.ts';
import { openJournal } from '../journal.ts';
import type { IntentRow, IntentType, ReplyRow, Rows } from './rows.ts';

type Table = keyof Rows;
type Change = [Table, Rows[Table]];

const REPLY_LIFE_SECONDS = DAY_MS / SECOND_MS;

/** Everything that the stand-in knows. Rows are replaced whole, never changed in place. */
export interface Books {
  nowSeconds(): number;
  get<T extends Table>(table: T, id: string): Rows[T] | undefined;
  /** For an id that the books themselves hold, or that a test supplies. */
  mustGet<T extends Table>(table: T, id: string): Rows[T];
  /** Another account's row is as good as missing. */
  owned<T extends Exclude<Table, 'accounts'>>(table: T, accountId: string, id: string): Rows[T] | undefined;
  put<T extends Table>(table: T, row: Rows[T]): Rows[T];
  /** Journals all that `work` puts as one entry, so that a kill cannot part a charge from its stored reply. */
  atomically<Result>(work: () => Result): Result;
  /** Oldest first. */
  intentIds(type: IntentType, accountId: string, customerId?: string): readonly string[];
  storedReply(id: string): ReplyRow | undefined;
  close(): void;
}

export function openBooks(clock: Clock, dataDir: string | null): Books {
  const tables: { [T in Table]: Map<string, Rows[T]> } = {
    accounts: new Map(),
    keys: new Map(),
    customers: new Map(),
    methods: new Map(),
    tokens: new Map(),
    intents: new Map(),
    replies: new Map(),
  };
  const intentLists = new Map<string, string[]>();
  let batch: Change[] | null = null;

  const nowSeconds = (): number => Math.floor(clock.now().getTime() / SECOND_MS);
  const isStale = (reply: ReplyRow): boolean => nowSeconds() - reply.created >= REPLY_LIFE_SECONDS;

  function listIntent({ id, type, accountId, customerId }: IntentRow): void {
    const names = [listName(type, accountId), ...(customerId ? [listName(type, accountId, customerId)] : [])];
    for (const name of names) {
      const ids = intentLists.get(name) ?? [];
      ids.push(id);
      intentLists.set(name, ids);
    }
  }

  function pruneReplies(): void {
    for (const reply of tables.replies.values()) {
      if (!isStale(reply)) return;
      tables.replies.delete(reply.id);
    }
  }

  function apply<T extends Table>(table: T, row: Rows[T]): void {
    if (table === 'intents' && !tables.intents.has(row.id)) listIntent(row as IntentRow);
    if (table === 'replies') pruneReplies();
    tables[table].set(row.id, row);
  }

  const journal = openJournal<Change[]>(dataDir, 'stripe.jsonl', (changes) => {
    for (const [table, row] of changes) apply(table, row);
  });

  return {
    nowSeconds,
    get: (table, id) => tables[table].get(id),
    mustGet: (table, id) => {
      const row = tables[table].get(id);
      if (!row) throw new Error(`The sandbox has no ${id} among its ${table}.`);
      return row;
    },
    owned: (table, accountId, id) => {
      const row = tables[table].get(id);
      return row?.accountId === accountId ? row : undefined;
    },
    put: (table, row) => {
      if (batch) batch.push([table, row]);
      else journal.append([[table, row]]);
      apply(table, row);
      return row;
    },
    atomically: (work) => {
      const changes: Change[] = [];
      batch = changes;
      try {
        return work();
      } finally {
        batch = null;
        if (changes.length > 0) journal.append(changes);
      }
    },
    intentIds: (type, accountId, customerId) => intentLists.get(listName(type, accountId, customerId)) ?? [],
    storedReply: (id) => {
      const reply = tables.replies.get(id);
      return reply && !isStale(reply) ? reply : undefined;
    },
    close: () => journal.close(),
  };
}

function listName(type: IntentType, accountId: string, customerId = ''): string {
  return `${type}/${accountId}/${customerId}`;
}
