import { journalFilter } from '../../../shared/accounting/xero-schemas.ts';
import { decimalText } from '../../../shared/platform/money.ts';
import type { AccountHistory } from '../../accounting/books/account-history.ts';
import { type JournalAccount, entriesOf, type JournalEntry } from '../../accounting/books/entries.ts';
import { readAccountHistories } from '../../accounting/books/read-account-histories.ts';
import { subjectIds } from '../../accounting/books/subjects.ts';
import { Funds } from '../../orgs/tables.ts';
import { sql } from '../../platform/database/sql.ts';
import { streamRows, type Columns, type CsvLines, csvLinesOf, type Source } from './csv-lines.ts';

const ACCOUNT_NAMES: Record<JournalAccount['role'] | 'offline' | 'receivable', string> = {
  receivable: 'Accounts receivable',
  income: 'Income',
  coveredFees: 'Fees covered by payers',
  holding: 'Overpayments',
  offline: 'Offline payments',
};

interface Posting {
  /** One of `ACCOUNT_NAMES`, or a provider's name. */
  role: string;
  fundId?: string | null;
  /** Negative for a credit. */
  debitCents: number;
}

type Row = Posting & { history: AccountHistory; entry: JournalEntry; account: string; fund: string | null };

const COLUMNS: Columns<Row> = [
  ['date', ({ entry }) => entry.date],
  ['entry', ({ entry }) => entry.number],
  ['account', ({ account }) => account],
  ['fund', ({ fund }) => fund],
  ['debit', ({ debitCents, history }) => (debitCents > 0 ? decimalText(debitCents, history.currency) : null)],
  [
    'credit',
    ({ debitCents, history }) => (debitCents < 0 ? decimalText(-debitCents, history.currency) : null),
  ],
  ['currency', ({ history }) => history.currency],
  ['description', ({ entry }) => entry.description],
  ['payer', ({ history }) => history.payerName],
  ['receipt_number', ({ entry }) => (entry.type === 'money' ? entry.event.receiptNumber : null)],
  ['plan_id', ({ history }) => history.plan && history.id],
  ['contribution_id', ({ entry }) => (entry.type === 'money' ? entry.event.id : null)],
];

function postingsOf(entry: JournalEntry): Posting[] {
  switch (entry.type) {
    case 'billed':
      return [
        { role: 'receivable', debitCents: entry.amountCents },
        { role: 'income', fundId: entry.fundId, debitCents: -entry.amountCents },
      ];
    case 'moved':
      return [
        { role: 'income', fundId: entry.fromFundId, debitCents: entry.amountCents },
        { role: 'income', fundId: entry.toFundId, debitCents: -entry.amountCents },
      ];
    case 'money': {
      const { owedCents, excessCents, coveredFeeCents } = entry.event;
      return [
        { role: entry.source, debitCents: owedCents + excessCents + coveredFeeCents },
        { role: 'receivable', debitCents: -entry.appliedCents },
        ...entry.lines.map(({ account, amountCents }) => ({ ...account, debitCents: -amountCents })),
      ];
    }
  }
}

async function* rowsOf({ db, org, providers }: Source, given: object): AsyncIterable<Row[]> {
  const { from, to } = journalFilter.parse(given);
  const accounts = new Map([
    ...providers.map(({ name, title }) => [name, title] as const),
    ...Object.entries(ACCOUNT_NAMES),
  ]);
  const funds = new Map((await db.find(Funds, { orgId: org.id })).map(({ id, name }) => [id, name]));
  const listing = { columns: sql`id`, from: subjectIds(org.id), orderBy: sql`created_at, id` };
  for await (const subjects of streamRows<{ id: string }>(db, listing)) {
    const ids = subjects.map(({ id }) => id);
    yield (await readAccountHistories(db, org, ids)).flatMap((history) =>
      entriesOf(history, null)
        .filter(({ date }) => date >= (from ?? date) && date <= (to ?? date))
        .flatMap((entry) =>
          postingsOf(entry)
            .filter(({ debitCents }) => debitCents !== 0)
            .sort((a, b) => Math.sign(b.debitCents) - Math.sign(a.debitCents))
            .map((posting) => ({
              ...posting,
              history,
              entry,
              account: accounts.get(posting.role) ?? posting.role,
              fund: funds.get(posting.fundId ?? '') ?? null,
            })),
        ),
    );
  }
}

/** Debits and credits, with each plan's or payment's entries together. Every entry balances by itself. */
export function journalCsv(source: Source, given: object): CsvLines {
  return csvLinesOf(COLUMNS, rowsOf(source, given));
}
