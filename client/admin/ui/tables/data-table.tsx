import type { MouseEvent, ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import classes from './data-table.module.css';
import { HeaderCell } from './header-cell.tsx';
import { RowCheckbox, type Selecting, WithCheckbox } from './row-checkbox.tsx';
import { type Sorting, SortSelect } from './sort-controls.tsx';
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
  return { 'data-label': header, 'data-kind': kind, 'data-prominent': isProminent ? true : undefined };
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
                {...column}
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
              {columns.map((column) => (
                <td key={column.header} {...layoutOf(column)}>
                  {column.footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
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
            <WithCheckbox checkbox={index === 0 && checkbox}>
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
            </WithCheckbox>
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
