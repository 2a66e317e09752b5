import { randomUUID } from 'node:crypto';
import type { Clock } from '../../platform/clock.ts';
import { openJournal } from '../journal.ts';

interface Row {
  id: string;
  tenantId: string;
}

export interface Document extends Row {
  kind: 'Invoice' | 'CreditNote';
  number: string;
  reference: string;
  contactId: string;
  date: string;
  dueDate: string | null;
  currency: string;
  lines: { description: string; accountCode: string; hundredths: number }[];
  isVoid: boolean;
}

/** A payment, or with `creditNoteId` an allocation. */
export interface Settlement extends Row {
  documentId: string;
  creditNoteId: string | null;
  accountId: string | null;
  reference: string;
  date: string;
  hundredths: number;
  isDeleted: boolean;
}

export interface Rows {
  tenants: Row & { name: string; currencies: string[]; lockDate: string; connectionId: string | null };
  accounts: Row & {
    code: string | null;
    name: string;
    type: string;
    takesPayments: boolean;
    isArchived: boolean;
  };
  contacts: Row & { number: string; name: string };
  documents: Document;
  settlements: Settlement;
  /** The id is the secret. Those of one sign-in share `tenantIds`. */
  grants: Row & {
    use: 'code' | 'access' | 'refresh';
    tenantIds: string[];
    expiresAtMs: number;
    redirectUri: string;
  };
}

type Table = keyof Rows;

/** The stand-in's own records. A row is replaced whole, and never changed in place. */
export interface Store {
  now(): Date;
  get<T extends Table>(table: T, id: string | undefined): Rows[T] | undefined;
  all<T extends Table>(table: T, tenantId?: string): Rows[T][];
  put<T extends Table>(table: T, row: Rows[T]): Rows[T];
  /** Those that stand, on an invoice or a credit note. */
  settlementsOf(documentId: string): Settlement[];
  close(): void;
}

export function openStore(clock: Clock, dataDir: string | null): Store {
  const tables = new Map<Table, Map<string, Row>>();
  const settled = new Map<string, Map<string, Settlement>>();
  const rowsOf = <T extends Table>(table: T): Map<string, Rows[T]> => {
    if (!tables.has(table)) tables.set(table, new Map());
    return tables.get(table) as Map<string, Rows[T]>;
  };
  function keep(table: Table, row: Rows[Table]): void {
    rowsOf(table).set(row.id, row);
    if (!('documentId' in row)) return;
    for (const id of [row.documentId, row.creditNoteId])
      if (id) settled.set(id, (settled.get(id) ?? new Map<string, Settlement>()).set(row.id, row));
  }
  const journal = openJournal<[Table, Rows[Table]]>(dataDir, 'xero.jsonl', ([table, row]) =>
    keep(table, row),
  );
  return {
    now: () => clock.now(),
    get: (table, id) => rowsOf(table).get(id ?? ''),
    all: (table, tenantId) =>
      [...rowsOf(table).values()].filter((row) => !tenantId || row.tenantId === tenantId),
    put: (table, row) => {
      journal.append([table, row]);
      keep(table, row);
      return row;
    },
    settlementsOf: (id) => [...(settled.get(id)?.values() ?? [])].filter(({ isDeleted }) => !isDeleted),
    close: () => journal.close(),
  };
}

const SAMPLE_CHART = [
  [null, 'Sample bank account', 'BANK'],
  ['091', 'Stripe clearing', 'BANK'],
  ['092', 'GoCardless clearing', 'CURRENT'],
  ['200', 'General income', 'REVENUE'],
  ['210', 'Donations', 'REVENUE'],
  ['260', 'Fees covered by payers', 'OTHERINCOME'],
  ['850', 'Overpayments held', 'CURRLIAB'],
] as const;

export function createTenant(store: Store, name: string, currencies = ['USD', 'GBP', 'EUR']): string {
  const tenantId = randomUUID();
  store.put('tenants', { id: tenantId, tenantId, name, currencies, lockDate: '', connectionId: null });
  for (const [code, title, type] of SAMPLE_CHART)
    store.put('accounts', {
      id: randomUUID(),
      tenantId,
      code,
      name: title,
      type,
      takesPayments: type === 'CURRENT',
      isArchived: false,
    });
  return tenantId;
}

export function sumOf(amounts: { hundredths: number }[]): number {
  return amounts.reduce((sum, { hundredths }) => sum + hundredths, 0);
}

export function dueOn(store: Store, document: Document): number {
  return document.isVoid ? 0 : sumOf(document.lines) - sumOf(store.settlementsOf(document.id));
}
