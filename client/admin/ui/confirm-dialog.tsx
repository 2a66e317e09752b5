import { Button, Group, Modal, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { failureOf } from '../api/failure.ts';
import { Notice } from './notice.tsx';

interface ConfirmDialogProps {
  isOpen: boolean;
  title: string;
  confirmLabel: string;
  cancelLabel?: string;
  isDestructive?: boolean;
  /** The mutation that confirming starts. */
  progress?: { isPending: boolean; error: unknown };
  onConfirm: () => void;
  onCancel: () => void;
  /** Says exactly what will happen. */
  children: ReactNode;
}

export function ConfirmDialog(props: ConfirmDialogProps): ReactNode {
  const { isOpen, title, confirmLabel, cancelLabel = 'Cancel', isDestructive, progress } = props;
  return (
    <Modal opened={isOpen} onClose={props.onCancel} title={title}>
      <Stack>
        <Text component="div">{props.children}</Text>
        {Boolean(progress?.error) && <Notice tone="error">{failureOf(progress?.error).message}</Notice>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={props.onCancel} data-autofocus>
            {cancelLabel}
          </Button>
          <Button
            color={isDestructive ? 'red' : undefined}
            loading={progress?.isPending}
            onClick={props.onConfirm}
          >
            {confirmLabel}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
