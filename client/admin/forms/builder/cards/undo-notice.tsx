import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Notice } from '../../../ui/notice.tsx';

export function UndoNotice({ name, onUndo }: { name: string; onUndo: () => void }): ReactNode {
  return (
    <Notice tone="info">
      <Group justify="space-between" gap="xs" wrap="nowrap">
        <span>Removed “{name}”.</span>
        <Button
          variant="default"
          size="compact-sm"
          flex="none"
          aria-label={`Undo removing ${name}`}
          autoFocus
          onClick={onUndo}
        >
          Undo
        </Button>
      </Group>
    </Notice>
  );
}
