import type { XeroAccount, XeroMapping } from '../../../shared/accounting/xero-schemas.ts';
import { PROVIDER_NAMES } from '../../../shared/gateways/providers.ts';
import type { Account } from '../books/entries.ts';
import type { MoneySource } from '../books/story.ts';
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
  accounts: Accounts,
  documents: WantedDocument[],
  sources: MoneySource[],
): string | null {
  for (const source of sources)
    if (source !== 'offline' && !accounts.mapping[source])
      return `No account has been chosen for money from ${PROVIDER_NAMES[source]}.`;
  const isGone = documents.some(({ lines }) => lines.some(({ account }) => !codeOf(accounts, account)));
  return isGone ? 'An account that was chosen is no longer in Xero. Choose another.' : null;
}
