import { VisuallyHidden } from '@mantine/core';
import type { ReactNode } from 'react';
import { WithCheckbox } from './row-checkbox.tsx';
import { ORDER_WORDS, SortButton, type Sorting } from './sort-controls.tsx';

interface HeaderCellProps {
  header: string;
  kind?: 'number' | 'actions';
  sort?: string;
  sorting: Sorting | undefined;
  checkbox: ReactNode;
}

export function HeaderCell({ header, kind, sort, sorting, checkbox }: HeaderCellProps): ReactNode {
  const order = sorting && sorting.sort === sort ? ORDER_WORDS[sorting.order] : undefined;
  const title = kind === 'actions' ? <VisuallyHidden>{header}</VisuallyHidden> : header;
  return (
    <th scope="col" data-kind={kind} aria-sort={order}>
      <WithCheckbox checkbox={checkbox}>
        {sorting && sort ? (
          <SortButton
            header={header}
            sort={sort}
            firstOrder={kind === 'number' ? 'desc' : 'asc'}
            sorting={sorting}
          />
        ) : (
          title
        )}
      </WithCheckbox>
    </th>
  );
}
