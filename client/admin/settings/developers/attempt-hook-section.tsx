import { Button, Group } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { trpc } from '../../api/trpc.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { Copyable } from '../../ui/copyable.tsx';
import { notify, notifying } from '../../ui/notify.ts';
import { Section } from '../../ui/pages/section.tsx';
import { QueryState } from '../../ui/query-state.tsx';

export function AttemptHookSection(): ReactNode {
  const hook = trpc.attemptHook.get.useQuery();
  const make = trpc.attemptHook.rotate.useMutation(notifying('The signing secret is ready.'));
  return (
    <Section
      title="Payments collected elsewhere"
      description="Another system that collects your pledges can report each payment here, signed with your secret."
    >
      <QueryState query={hook}>
        {({ url, secret }) => (
          <>
            <Copyable label="Copy address" text={url} />
            {secret ? (
              <Secret secret={secret} />
            ) : (
              <Button
                variant="default"
                size="xs"
                w="fit-content"
                loading={make.isPending}
                onClick={() => make.mutate()}
              >
                Make a secret
              </Button>
            )}
          </>
        )}
      </QueryState>
    </Section>
  );
}

function Secret({ secret }: { secret: string }): ReactNode {
  const [isShown, shown] = useDisclosure();
  const [isAsking, asking] = useDisclosure();
  const rotate = trpc.attemptHook.rotate.useMutation({
    onSuccess: () => {
      asking.close();
      shown.open();
      notify('The secret was replaced.');
    },
  });
  return (
    <>
      {isShown && <Copyable label="Copy secret" text={secret} />}
      <Group gap="xs">
        <Button variant="default" size="xs" onClick={shown.toggle}>
          {isShown ? 'Hide secret' : 'Show secret'}
        </Button>
        <Button variant="default" size="xs" onClick={asking.open}>
          Replace secret
        </Button>
      </Group>
      <ConfirmDialog
        isOpen={isAsking}
        title="Replace the secret?"
        confirmLabel="Replace secret"
        isDestructive
        progress={rotate}
        onConfirm={() => rotate.mutate()}
        onCancel={asking.close}
      >
        The old one stops working at once. The other system’s reports are refused until it has the new one.
      </ConfirmDialog>
    </>
  );
}
