import { Button, Group, List, Modal, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { BulkResult } from '../../../../shared/payments/plan-change-schemas.ts';
import { ConfirmDialog } from '../confirm-dialog.tsx';
import { notify } from '../notify.ts';

interface BulkActionProps {
  label: string;
  title: string;
  run: () => Promise<BulkResult>;
  /** "Postponed 3 plans." */
  describeDone: (count: number) => string;
  onFinished: () => void;
  onOpen?: () => void;
  /** Says exactly what will happen, and asks for whatever that needs. */
  children: ReactNode;
}

export function BulkAction({
  label,
  title,
  run,
  describeDone,
  onFinished,
  onOpen,
  children,
}: BulkActionProps): ReactNode {
  const [isOpen, { open, close }] = useDisclosure(false, { onOpen });
  const action = useMutation({
    mutationFn: run,
    onSuccess: ({ done, skipped }) => {
      close();
      if (skipped.length > 0) return;
      notify(describeDone(done));
      onFinished();
    },
  });
  const cancel = (): void => {
    // Work that has begun goes on, so its outcome must still be shown.
    if (action.isPending) return;
    action.reset();
    close();
  };
  return (
    <>
      <Button variant="default" size="xs" onClick={open}>
        {label}
      </Button>
      {action.data?.skipped.length ? (
        <SkippedDialog
          summary={describeDone(action.data.done)}
          skipped={action.data.skipped}
          onClose={onFinished}
        />
      ) : (
        <ConfirmDialog
          isOpen={isOpen}
          title={title}
          confirmLabel={label}
          progress={action}
          onConfirm={() => action.mutate()}
          onCancel={cancel}
        >
          <Stack>{children}</Stack>
        </ConfirmDialog>
      )}
    </>
  );
}

function SkippedDialog({
  summary,
  skipped,
  onClose,
}: Pick<BulkResult, 'skipped'> & { summary: string; onClose: () => void }): ReactNode {
  return (
    <Modal opened onClose={onClose} title={`${skipped.length} skipped`}>
      <Stack>
        <Text>{summary} Nothing was done to these:</Text>
        <List size="sm" spacing="xs" listStyleType="none" p={0}>
          {skipped.map(({ id, name, reason }) => (
            <List.Item key={id}>
              <Text fw={600}>{name}</Text>
              <Text c="dimmed">{reason}</Text>
            </List.Item>
          ))}
        </List>
        <Group justify="flex-end">
          <Button onClick={onClose} data-autofocus>
            Done
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
