import { ActionIcon } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import type { Icon } from '../../../ui/icons.tsx';

type ControlProps = Omit<ComponentProps<'button'>, 'color'> & { icon: Icon; label: string };

export function Control({ icon: Picture, label, ...button }: ControlProps): ReactNode {
  return (
    <ActionIcon variant="subtle" color="gray" aria-label={label} title={label} {...button}>
      <Picture size={16} aria-hidden />
    </ActionIcon>
  );
}
