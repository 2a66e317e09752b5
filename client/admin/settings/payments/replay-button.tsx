import type { ReactNode } from 'react';
import { trpc } from '../../api/trpc.ts';
import { notifying } from '../../ui/notify.ts';
import { RowButton } from '../../ui/tables/row-button.tsx';

export function ReplayButton({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.webhooks.replay.useMutation(
    notifying('The event is being processed again. Nothing is ever recorded twice.'),
  );
  return <RowButton label="Replay" isBusy={isPending} onClick={() => mutate({ id })} />;
}
