import { VisuallyHidden } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import classes from './data-table.module.css';
import { RowCheckbox, type Selecting } from './row-checkbox.tsx';
import { ORDER_WORDS, SortButton, type Sorting, SortSelect } from './sort-controls.tsx';
import controls from './table-controls.module.css';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** A second, quieter line. */
  detail?: (row: Row) => ReactNode;
  footer?: ReactNode;
  /** Numbers are right-aligned. Actions are too, and their header is only read aloud. */
  kind?: 'number' | 'actions';
  /** Where a row becomes a card, this cell stands beside the first one, without a label. */
  isProminent?: boolean;
  /** The name by which the server sorts on this column. */
  sort?: string;
}

interface DataTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Makes the first cell a link, and the whole row a larger target for it. */
  linkOf?: (row: Row) => string;
  sorting?: Sorting;
  selection?: Selecting<Row>;
}

function widthFor(columnCount: number): string {
  if (columnCount > 7) return 'wide';
  return columnCount > 3 ? 'medium' : 'narrow';
}

function layoutOf<Row>({ header, kind, isProminent }: Column<Row>): object {
  return { 'data-label': header, 'data-kind': kind, 'data-prominent': isProminent };
}

/** A table where it fits, and a list of cards where it does not. */
export function DataTable<Row extends { id: string }>(props: DataTableProps<Row>): ReactNode {
  const { label, columns, rows, linkOf, sorting, selection } = props;
  const selectAll = selection && (
    <RowCheckbox label="Select all on this page" rows={rows} selection={selection} />
  );
  return (
    <div className={classes.frame} data-width={widthFor(columns.length)}>
      {sorting && (
        <div className={controls.cardBar}>
          {selectAll}
          <SortSelect columns={columns} sorting={sorting} />
        </div>
      )}
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) => (
              <HeaderCell
                key={column.header}
                column={column}
                sorting={sorting}
                checkbox={index === 0 && selectAll}
              />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <DataRow
              key={row.id}
              row={row}
              columns={columns}
              link={linkOf?.(row)}
              checkbox={
                selection && (
                  <RowCheckbox label={`Select ${selection.nameOf(row)}`} rows={[row]} selection={selection} />
                )
              }
            />
          ))}
        </tbody>
        {columns.some(({ footer }) => footer !== undefined) && (
          <tfoot>
            <tr>
              {columns.map(({ header, kind, footer }) => (
                <td key={header} data-kind={kind}>
                  {footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

function Led({ by, children }: { by: ReactNode; children: ReactNode }): ReactNode {
  if (!by) return children;
  return (
    <div className={controls.lead}>
      {by}
      {children}
    </div>
  );
}

interface HeaderCellProps<Row> {
  column: Column<Row>;
  sorting: Sorting | undefined;
  checkbox: ReactNode;
}

function HeaderCell<Row>({
  column: { header, kind, sort },
  sorting,
  checkbox,
}: HeaderCellProps<Row>): ReactNode {
  const order = sorting && sorting.sort === sort ? ORDER_WORDS[sorting.order] : undefined;
  const title = kind === 'actions' ? <VisuallyHidden>{header}</VisuallyHidden> : header;
  return (
    <th scope="col" data-kind={kind} aria-sort={order}>
      <Led by={checkbox}>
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
      </Led>
    </th>
  );
}

interface DataRowProps<Row> {
  row: Row;
  columns: Column<Row>[];
  link: string | undefined;
  checkbox: ReactNode;
}

function DataRow<Row>({ row, columns, link, checkbox }: DataRowProps<Row>): ReactNode {
  const navigate = useNavigate();
  const follow = (event: MouseEvent): void => {
    if (link && isPlainClick(event)) void navigate(link);
  };
  return (
    <tr data-linked={link && true} onClick={follow}>
      {columns.map((column, index) => {
        const detail = column.detail?.(row);
        return (
          <td key={column.header} {...layoutOf(column)}>
            <Led by={index === 0 && checkbox}>
              <div>
                {index === 0 && link ? (
                  <Link to={link} className={classes.link}>
                    {column.cell(row)}
                  </Link>
                ) : (
                  column.cell(row)
                )}
                {detail && <div className={classes.detail}>{detail}</div>}
              </div>
            </Led>
          </td>
        );
      })}
    </tr>
  );
}

/** Not on a control, not inside a menu that the row opened, and not the end of selecting text. */
function isPlainClick({ target, currentTarget }: MouseEvent): boolean {
  const isOnRow = target instanceof Element && currentTarget.contains(target);
  return isOnRow && !target.closest('a, button, input, label') && getSelection()?.type !== 'Range';
}
