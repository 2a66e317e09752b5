import { Checkbox } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './table-controls.module.css';
import type { Selection } from './use-selection.ts';

export interface Selecting<Row> extends Selection<Row> {
  /** Tells one row's checkbox from another's when it is read aloud. */
  nameOf: (row: Row) => string;
}

interface RowCheckboxProps<Row> {
  label: string;
  rows: Row[];
  selection: Selection<Row>;
}

export function RowCheckbox<Row>({ label, rows, selection }: RowCheckboxProps<Row>): ReactNode {
  const chosenCount = rows.filter(selection.has).length;
  const isWhole = chosenCount === rows.length;
  return (
    <label className={classes.checkbox}>
      <Checkbox
        size="xs"
        radius={4}
        aria-label={label}
        checked={isWhole}
        indeterminate={chosenCount > 0 && !isWhole}
        disabled={selection.isFull && chosenCount === 0}
        onChange={() => selection.toggle(rows, !isWhole && !selection.isFull)}
      />
    </label>
  );
}

export function WithCheckbox({
  checkbox,
  children,
}: {
  checkbox: ReactNode;
  children: ReactNode;
}): ReactNode {
  if (!checkbox) return children;
  return (
    <div className={classes.lead}>
      {checkbox}
      {children}
    </div>
  );
}
