import {
  type XeroAccount,
  type XeroMapping,
  clearingAccountOf,
} from '../../../shared/accounting/xero-schemas.ts';
import { providerNamed } from '../../gateways/find-provider.ts';
import type { App } from '../../platform/app.ts';
import type { Account } from '../books/entries.ts';
import type { MoneySource } from '../books/account-history.ts';
import type { WantedDocument } from './documents.ts';

export interface Accounts {
  mapping: XeroMapping;
  chart: XeroAccount[];
}

/** Empty where the account has gone from the chart. */
export function codeOf({ mapping, chart }: Accounts, account: Account): string {
  const id =
    account.role === 'income'
      ? (mapping.funds[account.fundId ?? ''] ?? mapping.income)
      : mapping[account.role];
  return chart.find((each) => each.id === id)?.code ?? '';
}

/** What staff must choose before these can be sent. */
export function missingAccount(
  app: App,
  accounts: Accounts,
  documents: WantedDocument[],
  sources: MoneySource[],
): string | null {
  for (const source of sources)
    if (source !== 'offline' && !clearingAccountOf(accounts.mapping, source))
      return `No account has been chosen for money from ${providerNamed(app, source).title}.`;
  const isGone = documents.some(({ lines }) => lines.some(({ account }) => !codeOf(accounts, account)));
  return isGone ? 'An account that was chosen is no longer in Xero. Choose another.' : null;
}
