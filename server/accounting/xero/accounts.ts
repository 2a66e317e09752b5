import {
  type XeroAccount,
  type XeroMapping,
  clearingAccountOf,
} from '../../../shared/accounting/xero-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { App } from '../../platform/app.ts';
import type { MoneySource } from '../books/account-history.ts';
import type { JournalAccount } from '../books/entries.ts';
import type { WantedDocument } from './documents.ts';

/** The accounts that staff have chosen, and Xero's chart of accounts in which to look them up. */
export interface MappedAccounts {
  mapping: XeroMapping;
  chart: XeroAccount[];
}

/** Returns Xero's code for the account, or an empty string if the account is no longer in the chart. */
export function accountCodeOf({ mapping, chart }: MappedAccounts, account: JournalAccount): string {
  const id =
    account.role === 'income'
      ? (mapping.funds[account.fundId ?? ''] ?? mapping.income)
      : mapping[account.role];
  return chart.find((each) => each.id === id)?.code ?? '';
}

/** Returns a message if staff must choose an account before these documents and payments can be sent, or else null. */
export function describeMissingAccount(
  app: App,
  accounts: MappedAccounts,
  documents: WantedDocument[],
  sources: MoneySource[],
): string | null {
  for (const source of sources)
    if (source !== 'offline' && !clearingAccountOf(accounts.mapping, source))
      return `No account has been chosen for money from ${providerNamed(app, source).title}.`;
  const isGone = documents.some(({ lines }) =>
    lines.some(({ account }) => !accountCodeOf(accounts, account)),
  );
  return isGone ? 'An account that was chosen is no longer in Xero. Choose another.' : null;
}
