import { ActionIcon, Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import { IconDots } from './icons.tsx';

interface ActionMenuProps {
  /** What the actions are for, so that each menu in a list has a name of its own. */
  subject: string;
  /** In a page's header it matches the buttons beside it. */
  isButton?: boolean;
  children: ReactNode;
}

export function ActionMenu({ subject, isButton, children }: ActionMenuProps): ReactNode {
  const look = isButton ? { variant: 'default', size: 36 } : { variant: 'subtle', color: 'gray', my: -4 };
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon {...look} style={{ verticalAlign: 'middle' }} aria-label={`Actions for ${subject}`}>
          <IconDots size={18} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown miw={200}>{children}</Menu.Dropdown>
    </Menu>
  );
}
