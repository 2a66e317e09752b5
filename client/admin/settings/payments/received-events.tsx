import { Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { GOCARDLESS_EVENTS } from '../../../../shared/gateways/gocardless-events.ts';
import { describeStripeEvent } from '../../../../shared/gateways/stripe-events.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';
import { ReplayButton } from './replay-button.tsx';

const COLUMNS: Column<Outputs['webhooks']['list']['rows'][number]>[] = [
  {
    header: 'Event',
    cell: ({ type }) => GOCARDLESS_EVENTS.get(type) ?? describeStripeEvent(type),
    detail: ({ lastError }) => lastError,
  },
  { header: 'Received', cell: ({ receivedAt }) => <Moment instant={receivedAt} /> },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  {
    header: 'Actions',
    kind: 'actions',
    cell: ({ id, status }) => status !== 'ignored' && <ReplayButton id={id} />,
  },
];

export function ReceivedEvents(): ReactNode {
  const [page, turnTo] = useState(1);
  const filter = { page, pageSize: 10 };
  return (
    <QueryState query={trpc.webhooks.list.useQuery(filter, { placeholderData: keepPreviousData })}>
      {({ rows, total }) =>
        total === 0 ? (
          <Text c="dimmed">No events have arrived yet.</Text>
        ) : (
          <div>
            <DataTable label="Events received" columns={COLUMNS} rows={rows} />
            <Pager total={total} filter={filter} turnTo={turnTo} />
          </div>
        )
      }
    </QueryState>
  );
}
