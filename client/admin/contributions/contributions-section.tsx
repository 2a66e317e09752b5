import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { Money } from '../ui/money.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/pages/section.tsx';
import { DataTable } from '../ui/tables/data-table.tsx';
import { CONTRIBUTION_COLUMNS } from './contribution-columns.tsx';

/** Those of one plan or one submission, which share a currency and so have a total. */
export function ContributionsSection({ contributions }: { contributions: ContributionRow[] }): ReactNode {
  const { date, kind, description, method, receipt, amount, actions } = CONTRIBUTION_COLUMNS;
  const currency = contributions[0]?.currency;
  const totalCents = contributions.reduce((sum, each) => sum + each.amountCents, 0);
  const overpaidCents = contributions.reduce((sum, each) => sum + each.overpaidCents, 0);
  const hasReturns = contributions.some(({ amountCents }) => amountCents < 0);
  return (
    <Section title="Contributions">
      {currency ? (
        <DataTable
          label="Contributions"
          rows={contributions}
          columns={[
            { ...date, footer: hasReturns ? 'Net received' : 'Total received' },
            kind,
            description,
            method,
            receipt,
            { ...amount, footer: <Money cents={totalCents} currency={currency} /> },
            actions,
          ]}
        />
      ) : (
        <Text c="dimmed">No money has been received yet.</Text>
      )}
      {currency && overpaidCents > 0 && (
        <Notice tone="warning">
          <Money cents={overpaidCents} currency={currency} /> of this was not owed. Refund the overpayment.
        </Notice>
      )}
    </Section>
  );
}
