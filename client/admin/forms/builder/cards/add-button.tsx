import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { IconPlus } from '../../../ui/icons.tsx';

export function AddButton({ label, onClick }: { label: string; onClick: () => void }): ReactNode {
  return (
    <Button
      variant="default"
      size="xs"
      w="fit-content"
      leftSection={<IconPlus size={15} aria-hidden />}
      onClick={onClick}
    >
      {label}
    </Button>
  );
}
