import type { Currency } from '../../../../shared/platform/money.ts';
import { Money } from '../money.tsx';
import type { Column } from '../tables/data-table.tsx';

interface Payer {
  donorName: string | null;
  donorEmail: string | null;
}

export function payerOf({ donorName, donorEmail }: Payer): string {
  return donorName ?? donorEmail ?? 'Erased person';
}

export const PAYER_COLUMN: Column<Payer> = {
  header: 'Payer',
  sort: 'payer',
  cell: payerOf,
  detail: (row) => row.donorName && row.donorEmail,
};

export function amountColumn<Key extends string>(
  header: string,
  key: Key,
  sort?: string,
): Column<Record<Key, number> & { currency: Currency }> {
  return { header, sort, kind: 'number', cell: (row) => <Money cents={row[key]} currency={row.currency} /> };
}

export const PAID_COLUMN: Column<{
  paidAmountCents: number;
  forgivenAmountCents: number;
  currency: Currency;
}> = {
  ...amountColumn('Paid', 'paidAmountCents'),
  detail: ({ forgivenAmountCents: cents, currency }) =>
    cents > 0 && (
      <>
        <Money cents={cents} currency={currency} /> forgiven
      </>
    ),
};
