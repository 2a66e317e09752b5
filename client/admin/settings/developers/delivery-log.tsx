import { Stack, Text } from '@mantine/core';
import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { EVENT_LABELS, TEST_EVENT } from '../../../../shared/notifications/events.ts';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { Moment } from '../../ui/dates.tsx';
import { notifying } from '../../ui/notify.ts';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { Pager } from '../../ui/tables/pager.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';

/** A delivery's outcome is no event, or it would have deliveries of its own. */
const POLL_MS = 3000;

const COLUMNS: Column<Outputs['webhookEndpoints']['deliveries']['rows'][number]>[] = [
  {
    header: 'Event',
    cell: ({ eventType }) => (eventType === TEST_EVENT ? 'Test event' : EVENT_LABELS[eventType]),
    detail: ({ createdAt }) => <Moment instant={createdAt} />,
  },
  { header: 'Status', isProminent: true, cell: ({ status }) => <StatusBadge status={status} /> },
  {
    header: 'Reply',
    cell: ({ responseStatus, durationMs }) =>
      responseStatus ? `${responseStatus} in ${durationMs ?? 0} ms` : 'None',
    detail: ({ lastError }) => lastError,
  },
  {
    header: 'Tries',
    cell: ({ tryCount }) => tryCount,
    detail: ({ tryCount, nextTryAt, lastTriedAt }) => {
      if (tryCount === 0 || !lastTriedAt) return null;
      return (
        <>
          {nextTryAt ? 'Next' : 'Last'} <Moment instant={nextTryAt ?? lastTriedAt} />
        </>
      );
    },
  },
  { header: 'Actions', kind: 'actions', cell: ({ id, tryCount }) => tryCount > 0 && <Replay id={id} /> },
];

function Replay({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.webhookEndpoints.replay.useMutation(
    notifying('The event is being sent again.'),
  );
  return <RowButton label="Replay" isBusy={isPending} onClick={() => mutate({ id })} />;
}

export function DeliveryLog({ endpointId, address }: { endpointId: string; address: ReactNode }): ReactNode {
  const [page, turnTo] = useState(1);
  const filter = { endpointId, page, pageSize: 10 };
  const query = trpc.webhookEndpoints.deliveries.useQuery(filter, {
    placeholderData: keepPreviousData,
    refetchInterval: POLL_MS,
  });
  return (
    <Stack gap="sm">
      <Text c="dimmed">To {address}</Text>
      <QueryState query={query}>
        {({ rows, total }) =>
          total === 0 ? (
            <Text>Nothing has been sent to this endpoint lately.</Text>
          ) : (
            <div>
              <DataTable label="Deliveries" columns={COLUMNS} rows={rows} />
              <Pager total={total} filter={filter} turnTo={turnTo} />
            </div>
          )
        }
      </QueryState>
    </Stack>
  );
}
