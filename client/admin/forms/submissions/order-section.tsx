import type { ReactNode } from 'react';
import { totalOfLines } from '../../../../shared/forms/order.ts';
import { formatsOf } from '../../../../shared/platform/formats.ts';
import { minus } from '../../../../shared/platform/money.ts';
import { useSession } from '../../api/session.ts';
import type { Outputs } from '../../api/trpc.ts';
import { Section } from '../../ui/pages/section.tsx';
import { DataTable } from '../../ui/tables/data-table.tsx';

interface Row {
  id: string;
  label: string;
  quantity?: number;
  priceCents?: number;
  amountCents: number;
}

/** The options as they were named and priced on the day, and whatever has changed the total since. */
export function OrderSection({ submission }: { submission: Outputs['submissions']['get'] }): ReactNode {
  const { locale } = useSession().org;
  const { orderLines, discountCents, totalAmountCents, currency } = submission;
  if (!currency || totalAmountCents === null || orderLines.length === 0) return null;

  const { money } = formatsOf(locale, currency);
  const adjustments = [
    { label: 'Discount for paying in full', amountCents: minus(discountCents) },
    { label: 'Changed by staff', amountCents: totalAmountCents + discountCents - totalOfLines(orderLines) },
  ];
  const rows: Row[] = [
    ...orderLines.map((line) => ({ ...line, id: line.optionId, amountCents: totalOfLines([line]) })),
    ...adjustments
      .filter(({ amountCents }) => amountCents !== 0)
      .map((each) => ({ ...each, id: each.label })),
  ];
  return (
    <Section title="Order">
      <DataTable
        label="Order"
        rows={rows}
        columns={[
          { header: 'Item', cell: (row) => row.label, footer: 'Total' },
          { header: 'Quantity', kind: 'number', cell: (row) => row.quantity },
          {
            header: 'Price',
            kind: 'number',
            cell: ({ priceCents }) => priceCents !== undefined && money(priceCents),
          },
          {
            header: 'Amount',
            kind: 'number',
            isProminent: true,
            cell: (row) => money(row.amountCents),
            footer: money(totalAmountCents),
          },
        ]}
      />
    </Section>
  );
}
