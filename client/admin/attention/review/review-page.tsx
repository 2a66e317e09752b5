import { Drawer } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { REVIEW_REASONS } from '../../../../shared/payments/review.ts';
import { type ReviewRow, reviewFilterFor } from '../../../../shared/payments/review-schemas.ts';
import { useSession } from '../../api/session.ts';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { ContributionTabs } from '../../contributions/contribution-tabs.tsx';
import { Day } from '../../ui/dates.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { IconChecks } from '../../ui/icons.tsx';
import { useUrlFilter } from '../../ui/lists/use-url-filter.ts';
import { Money } from '../../ui/money.tsx';
import { Page } from '../../ui/pages/page.tsx';
import type { Column } from '../../ui/tables/data-table.tsx';
import { PagedTable } from '../../ui/tables/paged-table.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';
import { ReviewChips } from './review-chips.tsx';
import { ReviewForm } from './review-form.tsx';
import { SourceTitle } from './source-title.tsx';

const COLUMNS: Column<ReviewRow>[] = [
  {
    header: 'From',
    cell: ({ person, payerName }) => person?.name ?? payerName ?? 'Unknown',
    detail: ({ plan }) => plan?.name,
  },
  { header: 'Received', cell: ({ receivedOn }) => <Day date={receivedOn} /> },
  { header: 'Source', cell: ({ source }) => <SourceTitle source={source} />, detail: ({ batch }) => batch },
  { header: 'Reason', cell: ({ reason }) => REVIEW_REASONS[reason] },
  {
    header: 'Amount',
    kind: 'number',
    isProminent: true,
    cell: ({ amountCents, currency }) => <Money cents={amountCents} currency={currency} />,
  },
];

export function ReviewPage(): ReactNode {
  const filtering = useUrlFilter(reviewFilterFor(useSession().org.providers));
  const [item, setItem] = useState<ReviewRow | null>(null);
  const canAct = useCan()('payments.record') && filtering.filter.status !== 'posted';
  const action: Column<ReviewRow> = {
    header: 'Actions',
    kind: 'actions',
    cell: (row) => <RowButton label="Review" onClick={() => setItem(row)} />,
  };
  return (
    <Page title="Review queue">
      <ContributionTabs />
      <ReviewChips filtering={filtering} />
      <PagedTable
        label="Review queue"
        query={trpc.review.list.useQuery(filtering.filter, { placeholderData: keepPreviousData })}
        filtering={filtering}
        columns={canAct ? [...COLUMNS, action] : COLUMNS}
        empty={
          <EmptyState icon={IconChecks} title="Nothing is waiting">
            Money waits here when it cannot be matched for certain, or its gift is set to wait for review.
          </EmptyState>
        }
      />
      <Drawer
        opened={item !== null}
        onClose={() => setItem(null)}
        position="right"
        title="Review payment"
        closeButtonProps={{ 'aria-label': 'Close' }}
      >
        {item && <ReviewForm key={item.id} item={item} onClose={() => setItem(null)} />}
      </Drawer>
    </Page>
  );
}
