import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { ATTENTION, type AttentionKind } from '../../../shared/attention.ts';
import { trpc } from '../api/trpc.ts';
import { PATHS } from '../paths.ts';
import { ReplayButton } from '../settings/replay-button.tsx';
import { notifying } from '../ui/notify.ts';
import { RowButton } from '../ui/row-button.tsx';
import type { Item } from './use-attention.ts';

const REMEDIES: Partial<Record<AttentionKind, (item: Item) => ReactNode>> = {
  gateway_problem: () => <OpenSettings />,
  unknown_payment: () => <CheckAgain />,
  unknown_refund: () => <CheckAgain />,
  failed_webhook: ({ subject }) => <ReplayButton id={subject} />,
  undelivered_mail: ({ subject }) => <SendAgain id={subject} />,
};

export function AttentionActions({ item }: { item: Item }): ReactNode {
  return (
    <Group gap="xs">
      {REMEDIES[item.kind]?.(item)}
      {ATTENTION[item.kind].dismissible && <MarkAsDone id={item.id} />}
    </Group>
  );
}

function OpenSettings(): ReactNode {
  return (
    <Button component={Link} to={PATHS.stripeSettings} variant="default" size="compact-xs" h={26} px={10}>
      Open Settings
    </Button>
  );
}

function CheckAgain(): ReactNode {
  const { mutate, isPending } = trpc.attention.recheck.useMutation(
    notifying('Checked again. Whatever is still listed has no answer yet.'),
  );
  return <RowButton label="Check again" isBusy={isPending} onClick={() => mutate()} />;
}

function SendAgain({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.emails.resend.useMutation(notifying('The e-mail is being sent again.'));
  return <RowButton label="Send again" isBusy={isPending} onClick={() => mutate({ id })} />;
}

function MarkAsDone({ id }: { id: string }): ReactNode {
  const { mutate, isPending } = trpc.attention.dismiss.useMutation(notifying('Marked as done.'));
  return <RowButton label="Mark as done" isBusy={isPending} onClick={() => mutate({ id })} />;
}
