import { XERO_STATES } from '../../../shared/accounting/xero-schemas.ts';
import type { ContributionRow } from '../../../shared/plans/contribution-schemas.ts';
import { GIFT_AID_STATUSES } from '../../../shared/tax/gift-aid.ts';
import { Day } from '../ui/dates.tsx';
import { Money } from '../ui/money.tsx';
import { StatusBadge } from '../ui/status-badge.tsx';
import type { Column } from '../ui/tables/data-table.tsx';
import { PaymentActions } from './payment-actions.tsx';

export const CONTRIBUTION_COLUMNS = {
  payer: { header: 'Payer', sort: 'payer', cell: (row) => row.personName },
  date: { header: 'Date', sort: 'date', cell: (row) => <Day date={row.receivedOn} /> },
  kind: {
    header: 'Type',
    cell: (row) => <StatusBadge status={row.overpaidCents > 0 ? 'overpayment' : row.kind} />,
  },
  description: {
    header: 'For',
    cell: (row) => row.description,
    detail: ({ fundName, softCredit, giftAid, xero }) =>
      [
        fundName,
        softCredit && `Soft credit: ${softCredit.name}`,
        giftAid && `Gift Aid: ${GIFT_AID_STATUSES[giftAid]}`,
        xero && XERO_STATES[xero],
      ]
        .filter(Boolean)
        .join(' · '),
  },
  method: { header: 'Payment method', cell: (row) => row.methodDescription },
  receipt: { header: 'Receipt', sort: 'receipt', kind: 'number', cell: (row) => row.receiptNumber },
  amount: {
    header: 'Amount',
    sort: 'amount',
    kind: 'number',
    isProminent: true,
    cell: (row) => <Money cents={row.amountCents} currency={row.currency} />,
    detail: ({ overpaidCents, coveredFeeCents, amountCents, currency }) => {
      const [cents, what] =
        overpaidCents > 0 && overpaidCents < amountCents
          ? [overpaidCents, 'overpaid']
          : [Math.abs(coveredFeeCents), 'fee included'];
      return (
        cents > 0 && (
          <>
            <Money cents={cents} currency={currency} /> {what}
          </>
        )
      );
    },
  },
  actions: { header: 'Actions', kind: 'actions', cell: (row) => <PaymentActions payment={row} /> },
} satisfies Record<string, Column<ContributionRow>>;
