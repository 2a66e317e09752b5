import { Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { ProviderSetup } from '../../../../shared/gateways/provider-schemas.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';
import { ReplayButton } from './replay-button.tsx';

type Row = Outputs['webhooks']['list']['rows'][number];

const COLUMNS: Column<Row>[] = [
  { header: 'Received', cell: ({ receivedAt }) => <Moment instant={receivedAt} /> },
  { header: 'Status', cell: ({ status }) => <StatusBadge status={status} /> },
  {
    header: 'Actions',
    kind: 'actions',
    cell: ({ id, status }) => status !== 'ignored' && <ReplayButton id={id} />,
  },
];

export function ReceivedEvents({ known }: { known: ProviderSetup['events'] }): ReactNode {
  const [page, turnTo] = useState(1);
  const filter = { page, pageSize: 10 };
  const event: Column<Row> = {
    header: 'Event',
    cell: (row) => known.find(({ type }) => type === row.type)?.title ?? 'Another kind of event',
    detail: ({ lastError }) => lastError,
  };
  return (
    <QueryState query={trpc.webhooks.list.useQuery(filter, { placeholderData: keepPreviousData })}>
      {({ rows, total }) =>
        total === 0 ? (
          <Text c="dimmed">No events have arrived yet.</Text>
        ) : (
          <div>
            <DataTable label="Events received" columns={[event, ...COLUMNS]} rows={rows} />
            <Pager total={total} filter={filter} turnTo={turnTo} />
          </div>
        )
      }
    </QueryState>
  );
}
