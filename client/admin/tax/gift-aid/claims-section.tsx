import { Group, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { type Outputs, trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Day, DayOf } from '../../ui/dates.tsx';
import { download } from '../../ui/download.ts';
import { Money } from '../../ui/money.tsx';
import { notifyFailure } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';
import { StatusBadge } from '../../ui/status-badge.tsx';
import { type Column, DataTable } from '../../ui/tables/data-table.tsx';
import { RowButton } from '../../ui/tables/row-button.tsx';

type ListedClaim = Outputs['giftAid']['claims'][number];

const CLAIM_COLUMNS: Column<ListedClaim>[] = [
  {
    header: 'Claim',
    cell: ({ number }) => `Claim ${number}`,
    detail: ({ createdAt }) => <DayOf instant={createdAt} />,
  },
  { header: 'Status', isProminent: true, cell: ({ status }) => <StatusBadge status={status} /> },
  { header: 'Gifts up to', cell: ({ endDate }) => <Day date={endDate} /> },
  { header: 'Gifts', kind: 'number', cell: ({ giftsCents }) => <Money cents={giftsCents} currency="GBP" /> },
  { header: 'Gift Aid', kind: 'number', cell: ({ taxCents }) => <Money cents={taxCents} currency="GBP" /> },
  {
    header: 'Paid back',
    kind: 'number',
    cell: ({ overclaimedTaxCents }) => <Money cents={overclaimedTaxCents} currency="GBP" />,
  },
  { header: 'Actions', kind: 'actions', cell: (claim) => <ClaimActions claim={claim} /> },
];

export function ClaimsSection(): ReactNode {
  return (
    <Section
      title="Claims"
      description="File each schedule in HMRC’s Charities Online, one to a submission. Then mark the claim as filed."
    >
      <QueryState query={trpc.giftAid.claims.useQuery()}>
        {(claims) =>
          claims.length > 0 ? (
            <DataTable label="Claims" columns={CLAIM_COLUMNS} rows={claims} />
          ) : (
            <Text c="dimmed">No claim has been made yet.</Text>
          )
        }
      </QueryState>
    </Section>
  );
}

function ClaimActions({ claim: { id, number, status, scheduleCount } }: { claim: ListedClaim }): ReactNode {
  const can = useCan();
  const [asking, setAsking] = useState<'file' | 'withdraw' | null>(null);
  const close = (): void => setAsking(null);
  const markFiled = trpc.giftAid.markFiled.useMutation({ onSuccess: close });
  const withdraw = trpc.giftAid.withdrawClaim.useMutation({ onSuccess: close });
  const parts = Array.from(
    { length: can('data.export') && can('people.view') ? scheduleCount : 0 },
    (_, index) => index + 1,
  );
  return (
    <Group gap="12px 6px" justify="flex-end">
      {parts.map((part) => (
        <ScheduleButton
          key={part}
          id={id}
          part={part}
          label={scheduleCount > 1 ? `Schedule ${part}` : 'Download'}
        />
      ))}
      {status === 'unfiled' && can('payments.record') && (
        <>
          <RowButton label="Mark as filed" onClick={() => setAsking('file')} />
          <RowButton label="Withdraw" onClick={() => setAsking('withdraw')} />
        </>
      )}
      <ConfirmDialog
        isOpen={asking === 'file'}
        title={`Mark claim ${number} as filed?`}
        confirmLabel="Mark as filed"
        progress={markFiled}
        onConfirm={() => markFiled.mutate({ id })}
        onCancel={close}
      >
        Do this once HMRC has every schedule of it. It can then no longer be withdrawn.
      </ConfirmDialog>
      <ConfirmDialog
        isOpen={asking === 'withdraw'}
        title={`Withdraw claim ${number}?`}
        confirmLabel="Withdraw"
        isDestructive
        progress={withdraw}
        onConfirm={() => withdraw.mutate({ id })}
        onCancel={close}
      >
        Only if no part of it went to HMRC. Its gifts go into your next claim, so delete any copy that you
        downloaded.
      </ConfirmDialog>
    </Group>
  );
}

function ScheduleButton({ label, ...schedule }: { id: string; part: number; label: string }): ReactNode {
  const fetchFile = trpc.giftAid.downloadSchedule.useMutation({
    onSuccess: ({ fileName, base64 }) =>
      download(fileName, new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))])),
    onError: notifyFailure,
  });
  return <RowButton label={label} isBusy={fetchFile.isPending} onClick={() => fetchFile.mutate(schedule)} />;
}
