import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { EvidenceRow, SuggestionRef } from '../../../../shared/reports/suggestion-schemas.ts';
import { trpc } from '../../api/trpc.ts';
import { PATHS } from '../../paths.ts';
import { Day } from '../../ui/dates.tsx';
import { Money } from '../../ui/money.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';

const PAYER: Column<EvidenceRow> = { header: 'Payer', cell: ({ personName }) => personName };

const COLUMNS: Column<EvidenceRow>[] = [
  { header: 'Date', cell: ({ date }) => <Day date={date} /> },
  { header: 'Details', cell: ({ description }) => description },
  {
    header: 'Amount',
    kind: 'number',
    isProminent: true,
    cell: ({ amountCents, currency }) =>
      amountCents !== null && <Money cents={amountCents} currency={currency} />,
  },
];

function linkOf({ planId, personId }: EvidenceRow): string {
  return planId ? PATHS.plan(planId) : `${PATHS.contributions}?personId=${personId}`;
}

export function Evidence({ label, ...ref }: SuggestionRef & { label: string }): ReactNode {
  const [page, turnTo] = useState(1);
  const paging = { page, pageSize: 10 };
  const query = trpc.suggestions.evidence.useQuery(
    { ...ref, ...paging },
    { placeholderData: keepPreviousData },
  );
  const isOnePayer = ref.kind === 'recurring_gift' || ref.kind === 'plan_at_risk';
  return (
    <QueryState query={query}>
      {({ rows, total }) => (
        <div>
          <DataTable
            label={label}
            rows={rows}
            columns={isOnePayer ? COLUMNS : [PAYER, ...COLUMNS]}
            linkOf={linkOf}
          />
          {total > rows.length && <Pager total={total} filter={paging} turnTo={turnTo} />}
        </div>
      )}
    </QueryState>
  );
}
