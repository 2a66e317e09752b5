import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { PayoutDetail, PayoutLineRow } from '../../../../shared/payments/payout-schemas.ts';
import type { Currency } from '../../../../shared/platform/money.ts';
import { paging } from '../../../../shared/platform/value-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { PATHS } from '../../paths.ts';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Money } from '../../ui/money.tsx';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';
import { TextLink } from '../../ui/text-link.tsx';
import { ExplainAction } from './explain-action.tsx';
import { LINE_KINDS } from './payout-wording.ts';

export function LinesSection({ payout }: { payout: PayoutDetail }): ReactNode {
  const canExplain = useCan()('payments.record');
  const filtering = useUrlFilter(paging);
  const query = trpc.payouts.lines.useQuery(
    { ...filtering.filter, id: payout.id },
    { placeholderData: keepPreviousData },
  );
  const actions: Column<PayoutLineRow> = {
    header: 'Actions',
    kind: 'actions',
    cell: (line) => !line.isMatched && <ExplainAction line={line} payout={payout} />,
  };
  return (
    <Section title="Lines">
      <QueryState query={query}>
        {({ rows, total }) => (
          <div aria-busy={query.isPlaceholderData}>
            <DataTable
              label="Lines"
              rows={rows}
              columns={[
                ...columnsOf(payout.currency),
                ...(canExplain && rows.some(({ isMatched }) => !isMatched) ? [actions] : []),
              ]}
            />
            <Pager total={total} {...filtering} />
          </div>
        )}
      </QueryState>
    </Section>
  );
}

function columnsOf(currency: Currency): Column<PayoutLineRow>[] {
  return [
    { header: 'Line', cell: (line) => <Subject line={line} />, detail: detailOf },
    { header: 'Fund', cell: (line) => <Fund line={line} /> },
    {
      header: 'Amount',
      kind: 'number',
      cell: (line) => <Money cents={line.amountCents} currency={currency} />,
      detail: ({ recorded, isMatched }) =>
        recorded &&
        (!isMatched || recorded.currency !== currency) && (
          <>
            <Money cents={recorded.amountCents} currency={recorded.currency} /> recorded
          </>
        ),
    },
    { header: 'Fee', kind: 'number', cell: (line) => <Money cents={-line.feeCents} currency={currency} /> },
    {
      header: 'Net',
      kind: 'number',
      isProminent: true,
      cell: (line) => <Money cents={line.amountCents - line.feeCents} currency={currency} />,
    },
  ];
}

function detailOf({ kind, payerName, description, note, isMatched }: PayoutLineRow): string {
  const isKindUnsaid = payerName !== null && (kind === 'fee' || !isMatched);
  return [isKindUnsaid && LINE_KINDS[kind], description, !isMatched && note].filter(Boolean).join(' · ');
}

function pathOf({ planId, submissionId, returnedPayoutId }: PayoutLineRow): string | null {
  if (planId) return PATHS.plan(planId);
  if (submissionId) return PATHS.submission(submissionId);
  return returnedPayoutId && PATHS.payout(returnedPayoutId);
}

function Subject({ line }: { line: PayoutLineRow }): ReactNode {
  const name = line.payerName ?? LINE_KINDS[line.kind];
  const to = pathOf(line);
  return to ? <TextLink to={to}>{name}</TextLink> : name;
}

function Fund({ line }: { line: PayoutLineRow }): ReactNode {
  if (line.isOpen) return <StatusBadge status={line.recorded ? 'differs' : 'unmatched'} />;
  return line.returnedPayoutId ? 'As in that payout' : (line.fundName ?? 'No fund');
}
