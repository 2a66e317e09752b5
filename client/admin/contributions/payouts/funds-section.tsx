import type { ReactNode } from 'react';
import type { FundTotal, PayoutDetail } from '../../../../shared/payments/payout-schemas.ts';
import { Money } from '../../ui/money.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';

type Figure = Extract<keyof FundTotal, `${string}Cents`>;

const FIGURES: { key: Figure; header: string; isRare?: true }[] = [
  { key: 'grossCents', header: 'Gross' },
  { key: 'refundsCents', header: 'Refunds' },
  { key: 'reversalsCents', header: 'Reversals', isRare: true },
  { key: 'otherCents', header: 'Other', isRare: true },
  { key: 'feesCents', header: 'Fees' },
  { key: 'netCents', header: 'Net' },
];

export function FundsSection({
  payout: { funds, currency, amountCents, status },
}: {
  payout: PayoutDetail;
}): ReactNode {
  const sumOf = (key: Figure): number => funds.reduce((sum, fund) => sum + fund[key], 0);
  const money = (cents: number): ReactNode => <Money cents={cents} currency={currency} />;
  const figures = FIGURES.filter(({ key, isRare }) => !isRare || funds.some((fund) => fund[key] !== 0));
  const columns: Column<FundTotal & { id: string }>[] = [
    { header: 'Fund', cell: (fund) => fund.fundName, footer: 'Total' },
    ...figures.map(({ key, header }) => ({
      header,
      kind: 'number' as const,
      isProminent: key === 'netCents',
      cell: (fund: FundTotal) => money(fund[key]),
      footer: money(sumOf(key)),
    })),
  ];
  const description = (
    <>
      The lines add up to {money(sumOf('netCents'))}, and the{' '}
      {status === 'failed' ? 'payout was' : 'deposit is'} {money(amountCents)}.
    </>
  );
  return (
    <Section title="By fund" description={description}>
      <DataTable
        label="By fund"
        columns={columns}
        rows={funds.map((fund) => ({ ...fund, id: fund.fundId ?? fund.fundName }))}
      />
    </Section>
  );
}
