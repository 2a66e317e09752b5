import { Button, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.ts';
import { useCan } from '../api/use-can.ts';
import { PATHS } from '../paths.ts';
import { Moment } from '../ui/dates.tsx';
import { Facts } from '../ui/facts.tsx';
import { Item, ItemList } from '../ui/item-list.tsx';
import { notifying } from '../ui/notify.ts';
import { ROW_BUTTON } from '../ui/tables/row-button.tsx';
import { TextLink } from '../ui/text-link.tsx';
import type { Xero } from './xero.ts';

export function SyncProgress({ xero: { counts, failures, syncedAt } }: { xero: Xero }): ReactNode {
  return (
    <>
      <Facts
        facts={[
          ['Last complete sync', syncedAt ? <Moment instant={syncedAt} /> : 'Not yet'],
          ['Plans and payments in Xero', String(counts.synced)],
          ['Waiting', counts.waiting],
          ['Refused', counts.failed],
        ]}
      />
      {failures.length > 0 && (
        <ItemList>
          {failures.map(({ reference, planId, receiptNumber, error }) => {
            const [to, label] = planId
              ? [PATHS.plan(planId), `Plan ${reference}`]
              : [`${PATHS.contributions}?search=${receiptNumber ?? ''}`, `Payment ${reference}`];
            return <Item key={reference} name={<TextLink to={to}>{label}</TextLink>} detail={error} />;
          })}
        </ItemList>
      )}
      {counts.failed > failures.length && <Text c="dimmed">These are the oldest {failures.length}.</Text>}
    </>
  );
}

export function SyncButton({ label, isInRow }: { label: string; isInRow?: boolean }): ReactNode {
  const { mutate, isPending } = trpc.xero.sync.useMutation(notifying('A sync with Xero is on its way.'));
  if (!useCan()('payments.record')) return null;
  return (
    <Button {...(isInRow ? ROW_BUTTON : { variant: 'default' })} loading={isPending} onClick={() => mutate()}>
      {label}
    </Button>
  );
}
