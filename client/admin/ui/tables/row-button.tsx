import { Button } from '@mantine/core';
import type { ReactNode } from 'react';

interface RowButtonProps {
  label: string;
  isBusy?: boolean;
  onClick: () => void;
}

export const ROW_BUTTON = { variant: 'default', size: 'compact-xs', h: 26, px: 10, my: -3 };

/** An action on one entry of a list. */
export function RowButton({ label, isBusy, onClick }: RowButtonProps): ReactNode {
  return (
    <Button {...ROW_BUTTON} loading={isBusy} onClick={onClick}>
      {label}
    </Button>
  );
}
