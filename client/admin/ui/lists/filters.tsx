import { TextInput, UnstyledButton } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { type ReactNode, useState } from 'react';
import { LIMITS } from '../../../../shared/platform/limits.ts';
import { IconSearch } from '../icons.tsx';
import classes from './filters.module.css';

const TYPING_PAUSE_MS = 300;

interface FilterProps {
  label: string;
  value: string | undefined;
  onChange: (value: string) => void;
}

export interface Option {
  value: string;
  label: string;
}

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div role="search" className={classes.bar}>
      {children}
    </div>
  );
}

export function SearchFilter({ label, value = '', onChange }: FilterProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const search = useDebouncedCallback(onChange, TYPING_PAUSE_MS);

  // Follows the address when something else changes it, such as the Back button.
  const [followed, setFollowed] = useState(value);
  if (value !== followed) {
    setFollowed(value);
    if (!search.isPending() && value !== typed?.trim()) setTyped(null);
  }
  return (
    <TextInput
      type="search"
      className={classes.search}
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} aria-hidden />}
      maxLength={LIMITS.name}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        search(target.value.trim());
      }}
    />
  );
}

export function TabsFilter(props: FilterProps & { tabs: (Option & { count?: number })[] }): ReactNode {
  const { label, tabs, value = '', onChange } = props;
  return (
    <div role="group" aria-label={label} className={classes.tabs}>
      {tabs.map((tab) => (
        <UnstyledButton
          key={tab.value}
          aria-pressed={tab.value === value}
          onClick={() => onChange(tab.value)}
        >
          {tab.label} {tab.count !== undefined && <span className={classes.count}>{tab.count}</span>}
        </UnstyledButton>
      ))}
    </div>
  );
}
