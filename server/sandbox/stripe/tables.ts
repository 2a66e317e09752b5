import { type Agenda, createAgenda } from './agenda.ts';
import { createRowLists } from './lists/row-lists.ts';
import type { IntentType, Rows } from './rows.ts';

export type Table = keyof Rows;

/** A row to store, or the id of one to remove. */
export type Change = { [T in Table]: [T, Rows[T]] }[Table] | ['tasks' | 'events', string];

export type ListType = IntentType | 'refund' | 'dispute' | 'movement' | 'payout' | 'subscription' | 'key';

/** For each account. Beyond it the oldest are lost, so that events which nobody takes cannot fill the memory. */
const UNDELIVERED_LIMIT = 10_000;

/** The rows in memory, with their indexes. */
export interface Tables {
  rows: { [T in Table]: Map<string, Rows[T]> };
  agenda: Agenda;
  apply(change: Change): void;
  /** Oldest first. The parent of an intent is its customer, and that of a refund or a dispute is its intent. */
  ids(type: ListType, accountId: string, parentId?: string): readonly string[];
  undeliveredIds(accountId: string): Set<string>;
}

export function createTables(): Tables {
  const rows: Tables['rows'] = {
    accounts: new Map(),
    keys: new Map(),
    customers: new Map(),
    methods: new Map(),
    tokens: new Map(),
    intents: new Map(),
    refunds: new Map(),
    disputes: new Map(),
    movements: new Map(),
    payouts: new Map(),
    subscriptions: new Map(),
    replies: new Map(),
    tasks: new Map(),
    events: new Map(),
  };
  const agenda = createAgenda();
  const lists = createRowLists();
  const undelivered = new Map<string, Set<string>>();

  function undeliveredIds(accountId: string): Set<string> {
    const ids = undelivered.get(accountId) ?? new Set();
    undelivered.set(accountId, ids);
    return ids;
  }

  function list(
    table: Table,
    type: ListType,
    row: { id: string; accountId: string },
    parentId: string | null,
  ): void {
    const createdOf = (id: string): number => rows[table].get(id)?.created ?? 0;
    lists.add(listName(type, row.accountId), row.id, createdOf);
    if (parentId) lists.add(listName(type, row.accountId, parentId), row.id, createdOf);
  }

  function index([table, row]: Exclude<Change, [Table, string]>): void {
    if (table === 'intents') list(table, row.type, row, row.customerId);
    else if (table === 'refunds') list(table, 'refund', row, row.intentId);
    else if (table === 'disputes') list(table, 'dispute', row, row.intentId);
    else if (table === 'movements') list(table, 'movement', row, null);
    else if (table === 'payouts') list(table, 'payout', row, null);
    else if (table === 'subscriptions') list(table, 'subscription', row, null);
    else if (table === 'keys') list(table, 'key', row, null);
    else if (table === 'tasks') agenda.add(row);
    else if (table === 'events') {
      const ids = undeliveredIds(row.accountId).add(row.id);
      if (ids.size > UNDELIVERED_LIMIT) remove('events', ids.values().next().value ?? '');
    }
  }

  function remove(table: 'tasks' | 'events', id: string): void {
    const task = rows.tasks.get(id);
    if (task) agenda.remove(task);
    const event = rows.events.get(id);
    if (event) undeliveredIds(event.accountId).delete(id);
    rows[table].delete(id);
  }

  function store<T extends Table>(table: T, row: Rows[T]): boolean {
    const isNew = !rows[table].has(row.id);
    rows[table].set(row.id, row);
    return isNew;
  }

  return {
    rows,
    agenda,
    apply: (change) => {
      if (isRemoval(change)) remove(...change);
      else if (store(change[0], change[1])) index(change);
    },
    ids: (type, accountId, parentId) => lists.ids(listName(type, accountId, parentId)),
    undeliveredIds,
  };
}

function isRemoval(change: Change): change is Extract<Change, [Table, string]> {
  return typeof change[1] === 'string';
}

function listName(type: ListType, accountId: string, parentId = ''): string {
  return `${type}/${accountId}/${parentId}`;
}
