import { NativeSelect, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import type { SortDirection } from '../../../../shared/platform/listing-schemas.ts';
import { IconArrowDown, IconArrowUp, IconSelector } from '../icons.tsx';
import classes from './table-controls.module.css';

export interface Sorting {
  sort: string;
  order: SortDirection;
  onSort: (sorting: { sort: string; order: SortDirection }) => void;
}

export const ORDER_WORDS = { asc: 'ascending', desc: 'descending' } as const;

interface SortButtonProps {
  header: string;
  sort: string;
  /** Where a first click leads: amounts are wanted largest first. */
  firstOrder: SortDirection;
  sorting: Sorting;
}

export function SortButton({ header, sort, firstOrder, sorting }: SortButtonProps): ReactNode {
  const isCurrent = sorting.sort === sort;
  const reversed = sorting.order === 'asc' ? 'desc' : 'asc';
  const Arrow = isCurrent ? { asc: IconArrowUp, desc: IconArrowDown }[sorting.order] : IconSelector;
  return (
    <UnstyledButton
      className={classes.sort}
      onClick={() => sorting.onSort({ sort, order: isCurrent ? reversed : firstOrder })}
    >
      {header}
      <Arrow size={12} aria-hidden />
    </UnstyledButton>
  );
}

/** Stands in for the headers where rows are cards. */
export function SortSelect({
  columns,
  sorting,
}: {
  columns: { header: string; sort?: string }[];
  sorting: Sorting;
}): ReactNode {
  const choices = columns.flatMap(({ header, sort }) =>
    sort
      ? (['asc', 'desc'] as const).map((order) => ({
          sort,
          order,
          label: `${header}, ${ORDER_WORDS[order]}`,
        }))
      : [],
  );
  return (
    <NativeSelect
      size="xs"
      ml="auto"
      aria-label="Sort by"
      data={choices.map(({ label }) => label)}
      value={choices.find(({ sort, order }) => sort === sorting.sort && order === sorting.order)?.label}
      onChange={({ target }) => {
        const choice = choices[target.selectedIndex];
        if (choice) sorting.onSort({ sort: choice.sort, order: choice.order });
      }}
    />
  );
}
