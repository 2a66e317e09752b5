import { NavLink, Stack } from '@mantine/core';
import {
  IconBell,
  IconCalendarDollar,
  IconCoins,
  IconForms,
  IconInbox,
  IconSettings,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { NavLink as RouterLink } from 'react-router';
import { AttentionCount } from '../attention/attention-count.tsx';
import { PATHS } from '../paths.ts';
import classes from './shell.module.css';
import { UserMenu } from './user-menu.tsx';

const LINKS = [
  { label: 'Payment plans', to: PATHS.plans, Picture: IconCalendarDollar },
  { label: 'Needs attention', to: PATHS.attention, Picture: IconBell, count: <AttentionCount /> },
  { label: 'Contributions', to: PATHS.contributions, Picture: IconCoins },
  { label: 'Forms', to: PATHS.forms, Picture: IconForms },
  { label: 'Submissions', to: PATHS.submissions, Picture: IconInbox },
  { label: 'Settings', to: PATHS.settings, Picture: IconSettings },
];

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  return (
    <Stack justify="space-between" miw={0}>
      <Stack component="nav" aria-label="Main" gap={2} className={classes.links}>
        {LINKS.map(({ label, to, Picture, count }) => (
          <NavLink
            key={to}
            component={RouterLink}
            to={to}
            label={label}
            leftSection={<Picture size={18} stroke={1.7} aria-hidden />}
            noWrap
            rightSection={count}
            onClick={onNavigate}
          />
        ))}
      </Stack>
      <UserMenu onNavigate={onNavigate} />
    </Stack>
  );
}
