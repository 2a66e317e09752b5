import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { trpc } from '../../api/trpc.ts';
import { useCan } from '../../api/use-can.ts';
import { notifying } from '../../ui/notify.ts';

export function CheckPayoutsButton(): ReactNode {
  const { mutate, isPending } = trpc.payouts.check.useMutation(notifying('Payouts are up to date.'));
  if (!useCan()('payments.record')) return null;
  return (
    <Button variant="default" loading={isPending} onClick={() => mutate()}>
      Check now
    </Button>
  );
}
