import { NavLink, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link, matchPath, useLocation } from 'react-router';
import { AttentionCount } from '../attention/attention-count.tsx';
import { PATHS } from '../paths.ts';
import {
  type Icon,
  IconBell,
  IconCalendarDollar,
  IconChartBar,
  IconCoins,
  IconForms,
  IconHome,
  IconSettings,
  IconUsers,
} from '../ui/icons.tsx';
import { SECTION_NAMES, type SectionName, useSectionPages } from '../ui/pages/sections.ts';
import classes from './shell.module.css';
import { UserMenu } from './user-menu.tsx';

const PICTURES: Record<SectionName, Icon> = {
  dashboard: IconHome,
  plans: IconCalendarDollar,
  attention: IconBell,
  contributions: IconCoins,
  people: IconUsers,
  reports: IconChartBar,
  forms: IconForms,
  settings: IconSettings,
};

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactNode {
  return (
    <Stack justify="space-between" miw={0}>
      <Stack component="nav" aria-label="Main" gap={2} className={classes.links}>
        {SECTION_NAMES.map((section) => (
          <SectionLink key={section} section={section} onNavigate={onNavigate} />
        ))}
      </Stack>
      <UserMenu onNavigate={onNavigate} />
    </Stack>
  );
}

function SectionLink({ section, onNavigate }: { section: SectionName; onNavigate?: () => void }): ReactNode {
  const pages = useSectionPages()(section);
  const { pathname } = useLocation();
  if (!pages[0]) return null;
  const Picture = PICTURES[section];
  const isCurrent = pages.some(({ to }) => matchPath({ path: to, end: to === PATHS.home }, pathname));
  return (
    <NavLink
      component={Link}
      to={pages[0].to}
      label={pages[0].menuLabel ?? pages[0].label}
      aria-current={isCurrent ? 'page' : undefined}
      leftSection={<Picture size={18} strokeWidth={1.7} aria-hidden />}
      noWrap
      rightSection={section === 'attention' && <AttentionCount />}
      onClick={onNavigate}
    />
  );
}
